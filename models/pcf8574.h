/* PCF8574 and PCF8574A: an 8-bit port on an I2C bus.
 *
 *            +-----------+
 *    SCL --->|           |
 *    SDA <-->|  PCF8574  |<--> P0..P7   a 0 sinks hard; a 1 is a weak pull-up, which another chip may pull low
 *            +-----------+
 *
 * Not emulated: INT, the I2C timing limits, and the 4 us that the outputs may take to follow the acknowledge. */
#ifndef PCF8574_H
#define PCF8574_H

#include <stdbool.h>
#include <stdint.h>

typedef enum {
    PCF8574_IDLE,
    PCF8574_ADDRESSING,
    PCF8574_WRITING,
    PCF8574_READING
} pcf8574_phase;

typedef struct {
    uint8_t address; /* 0 until some address in its ranges has acknowledged a data byte */
    uint8_t latch;
    bool scl, sda;
    pcf8574_phase phase;
    uint8_t called;   /* the address of the transfer in progress */
    uint8_t bits;     /* clocked so far; the ninth is the acknowledge */
    uint8_t received; /* the last eight bits on SDA */
    uint8_t sending;  /* the port as it was at the acknowledge before this byte */
    bool pulls_sda;   /* what the chip itself does to SDA */
} pcf8574;

typedef enum {
    PCF8574_NOTHING,
    PCF8574_LATCHED,    /* `latch` was written */
    PCF8574_WANTS_PORT, /* the caller now puts the port's levels in `sending` */
    PCF8574_WAS_READ    /* `received` is what the bus showed of the port */
} pcf8574_event;

bool pcf8574_is_address(uint8_t address);
/* `address` is 0 to take the first that acknowledges a data byte. */
void pcf8574_power_on(pcf8574 *chip, uint8_t address, bool scl, bool sda);
/* Takes the levels on the bus, including the chip's own pull on SDA. */
pcf8574_event pcf8574_step(pcf8574 *chip, bool scl, bool sda);

#endif
