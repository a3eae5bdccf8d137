/* The pins of an AVR, and their names. */
#ifndef AVR_PINOUT_H
#define AVR_PINOUT_H

#include <lcdsim/util.h>

enum {
    PORT_COUNT = 'L' - 'A' + 1,
    PORT_WIDTH = 8,
    NO_PIN = -1
};

/* PORT_WIDTH * port + bit, with port A as 0. */
typedef int mcu_pin;

/* A set of pins. */
typedef struct {
    uint8_t port[PORT_COUNT];
} mcu_pins;

typedef struct {
    const char *mcu;
    unsigned ports;      /* a bit for each port that it has */
    mcu_pin scl, sda;    /* of its TWI, or NO_PIN */
    const char *arduino; /* the port letter and bit of each Arduino pin in turn; empty if it is on no such board */
    int first_analogue;  /* the Arduino number of A0 */
} pinout;

pinout pinout_of(const char *mcu, unsigned ports);

/* "PB4", "PORTB[4]", "SCL", and on an Arduino "12", "D12" and "A0". NO_PIN if the MCU has none of that name. */
mcu_pin pinout_find(const pinout *pins, const char *name);
/* "12", "D12" or "A0", on any MCU. */
bool is_arduino_name(const char *name);
/* "PB4" */
lcdsim_label mcu_pin_name(mcu_pin pin);
/* "12" or "A0"; empty if the pin has no such name. */
lcdsim_label pinout_arduino_name(const pinout *pins, mcu_pin pin);

bool mcu_pins_have(const mcu_pins *set, mcu_pin pin);
void mcu_pins_put(mcu_pins *set, mcu_pin pin, bool member);

#endif
