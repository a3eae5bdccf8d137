/* A simavr core with firmware loaded: quiet, never sleeping in wall-clock time, and watched for crashes. */
#ifndef AVR_MCU_H
#define AVR_MCU_H

#include "avr/firmware.h"

#include <sim_avr.h>

typedef struct {
    const char *name;
    uint32_t clock_hz;
    lcdsim_time boot_delay;
} mcu_settings;

typedef struct {
    avr_t *avr;
    mcu_settings settings;
    const char *crash; /* what the firmware did; NULL while it runs */
    avr_flashaddr_t crash_pc;
    avr_cycle_count_t first_restart; /* by the watchdog or a jump to the reset vector; 0 if there was none */
} mcu;

/* `chip` must stay where it is. It is never closed, as simavr cannot free all that it allocates. */
bool mcu_open(mcu *chip, const mcu_settings *settings, const firmware *image, lcdsim_error *error);

/* Runs one instruction, or sleeps to the next event. False if the firmware has crashed. */
bool mcu_step(mcu *chip);
/* Whether it will never do anything again, as after main() returns. */
bool mcu_has_halted(const mcu *chip);
/* The instruction that is running, or is next. */
unsigned mcu_opcode(const mcu *chip);

/* Times count from power-up, so cycle 0 is at the end of the boot delay. */
lcdsim_time mcu_time_of(const mcu *chip, avr_cycle_count_t cycle);
/* The number of cycles that have begun by `time`. */
avr_cycle_count_t mcu_cycles_by(const mcu *chip, lcdsim_time time);

/* The next peripheral of a kind ("port", "twi") after `previous`, which is NULL at first. */
avr_io_t *mcu_next_peripheral(const mcu *chip, const char *kind, const avr_io_t *previous);

#endif
