/* The TWI as a master, bit by bit. It replaces simavr's, which moves whole bytes in 9 us or less whatever TWBR says,
 * and so would make every backpack driver look too fast for the module. Slave mode is not emulated. */
#ifndef AVR_TWI_MASTER_H
#define AVR_TWI_MASTER_H

#include "avr/i2c_master.h"

#include <avr_twi.h>

/* Puts the master's lines on the bus at `cycle`, and returns the level of SDA. */
typedef bool twi_exchange(void *context, avr_cycle_count_t cycle);

typedef struct {
    avr_io_t io; /* first, as simavr's reset callback is given only this */
    avr_twi_t *registers;
    twi_exchange *exchange;
    void *context;
    i2c_master master;
    bool sda;
    bool owns_bus, addressed, reading;
    bool was_used;
} twi;

void twi_attach(twi *unit, avr_twi_t *registers, twi_exchange *exchange, void *context);
/* Whether it has taken its two pins over from their port. */
bool twi_is_enabled(const twi *unit);

#endif
