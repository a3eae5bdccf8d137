/* HD44780-class chips on the bus: each pulse goes to its chip, and is checked against what the chip was doing. */
#ifndef MODULE_CHARACTER_H
#define MODULE_CHARACTER_H

#include "hd44780.h"
#include "module/bus.h"
#include "module/waits.h"
#include "rules/advice.h"

enum {
    MAX_CHARACTER_CHIPS = STROBE_COUNT
};

typedef struct {
    hd44780_variant variant;
    lcdsim_time slowest_duration[HD44780_OPERATION_COUNT];
    lcdsim_time ample_wait[HD44780_OPERATION_COUNT]; /* for this oscillator and for the slowest */
    bool has_second_line;
    bool on_glass[MAX_CHARACTER_CHIPS][HD44780_DDRAM_SPACE]; /* while the display is not shifted */
} character_setup;

/* What the pulses of one byte have shown so far. */
typedef struct {
    lcdsim_time rose_at, first_fall;
    lcdsim_pins first_levels;
    bool met_busy;
    uint8_t recorded; /* the bits of a read that the trace holds */
} byte_in_progress;

typedef struct {
    hd44780 chip;
    chip_wait wait;
    byte_in_progress byte;
    bool half_byte_missing;   /* the trace began between the nibbles of a byte */
    bool wrote_blind;         /* before the address was known */
    bool wrote_on_four_wires; /* in 8-bit mode */
    init_watch init;
    nibble_watch nibbles;
    text_watch text;
} character_chip;

/* Where a cell of the glass is wired. */
typedef struct {
    int chip, line, position;
} character_cell;

static inline lcdsim_pins character_data_pins(const character_chip *unit)
{
    return unit->chip.eight_bit ? LCDSIM_DB : LCDSIM_DB_HIGH;
}

void character_power_on(lcdsim *lcd, bool accept_when_busy);
/* For a chip that was already running: its bus width, and whether its next pulse is the second of a byte. */
void character_join(lcdsim *lcd, int chip, bool eight_bit, bool mid_byte);
void character_pulse(lcdsim *lcd, int chip, const pulse *seen);
bus_answer character_answer(const lcdsim *lcd, int chip, lcdsim_time now, bool rs);
character_cell character_cell_at(const module_profile *profile, int row, int column);

#endif
