/* An MCU wired to a module: port writes become pin levels, and reads of the PIN registers get the module's answers. */
#ifndef AVR_BOARD_H
#define AVR_BOARD_H

#include "avr/mcu.h"
#include "avr/twi.h"
#include "avr/wiring.h"

#include <avr_ioport.h>

typedef struct board board;

typedef struct {
    board *owner;
    int index;
    const avr_ioport_t *registers;
    avr_io_read_t read_pins; /* simavr's own handlers of the PIN register */
    avr_io_write_t write_pins;
} board_port;

struct board {
    mcu *chip;
    pinout pins;
    const wiring *wires;
    lcdsim *lcd;
    board_port ports[PORT_COUNT];
    int port_count;
    twi twi;
    port_state state;     /* the ports' registers when they were last looked at */
    lcdsim_edge levels;   /* as last given to the module */
    mcu_pins ever_raised; /* the outputs that the firmware has driven high */
};

pinout board_pinout(const mcu *chip);

/* `circuit` must stay where it is for as long as the MCU runs. */
void board_connect(board *circuit, mcu *chip, const wiring *wires, lcdsim *lcd);
/* Runs both up to `until`. False if the firmware crashed first. */
bool board_run(board *circuit, lcdsim_time until);

#endif
