/* The checks that follow a character controller from byte to byte, for mistakes that no single access shows.
 *
 * Each `observe` takes a byte after the chip has. Each `conclude` adds, to a copy of the evidence, what would be
 * reported if the run ended now. */
#ifndef RULES_ADVICE_H
#define RULES_ADVICE_H

#include "hd44780.h"
#include "rules/evidence.h"

typedef struct {
    lcdsim_time first_fall, time; /* the E falls of its first and last pulse */
    int chip;
    hd44780_operation operation;
    uint8_t value;
    uint8_t address; /* the counter before it */
    bool in_cgram, two_nibbles;
    bool stray; /* probably no transfer at all, but pins settling while the host starts */
} character_byte;

/* ---- init-wait, init-sequence, early-busy-read, late-function-set ---- */

typedef struct {
    bool settled; /* nothing is left to check until the next function set */
    bool waking;  /* no instruction but function sets has been meant yet */
    bool seen_function_set, seen_ready;
    lcdsim_time function_set_at;
    bool polled_early;
    lcdsim_time polled_early_at;
    int early_writes;
    occurrence early_write;
    /* The lines and font that initialisation ended with, and the function sets in a row since. */
    bool committed, two_lines, tall_font, eight_bit;
    bool last_set_was_whole;
    int run;
    occurrence run_began;
} init_watch;

/* Whether each nibble is all ones or all zeros, as pins are that nothing has driven yet. */
bool init_looks_stray(const character_byte *byte);
void init_observe(lcdsim *lcd, const character_byte *byte);
void init_conclude(const lcdsim *lcd, int chip, evidence *all);

/* ---- nibble-slip ---- */

enum {
    MUCH_LONGER = 3, /* times */
    HABIT = 3        /* bytes that show how this driver spaces its nibbles */
};

typedef struct {
    lcdsim_time previous_first_fall, previous_time;
    int paired_bytes;  /* whose nibbles came much closer together than the bytes do */
    int crossed_bytes; /* in a row, where it was the other way round */
    bool slipped, suspended;
    occurrence suspect;
} nibble_watch;

/* `differing` is those of RS and RW that changed between the halves. Returns true if the byte may be the first nibble
 * of a new initialisation completing half a byte from before, and so means nothing. */
bool nibbles_observe(lcdsim *lcd, const character_byte *byte, lcdsim_pins differing, bool met_busy);

static inline bool is_much_longer(lcdsim_time gap, lcdsim_time other)
{
    return (uint64_t)gap > MUCH_LONGER * (uint64_t)other;
}

static inline bool nibbles_are_steady(const nibble_watch *watch)
{
    return !watch->crossed_bytes && !watch->slipped && !watch->suspended;
}

/* As nibbles_observe() for a steady watch and halves that agree. Returns false, and does nothing, if it would learn. */
static inline bool nibbles_observe_steady(nibble_watch *watch, lcdsim_time first_fall, lcdsim_time now)
{
    lcdsim_time inside = now - first_fall;
    lcdsim_time before = first_fall - watch->previous_time;
    if (watch->paired_bytes < HABIT ? is_much_longer(before, inside) : is_much_longer(inside, before)) {
        return false;
    }
    watch->previous_first_fall = first_fall;
    watch->previous_time = now;
    return true;
}

/* ---- display-off, one-line-mode, text-in-cgram, row-offset, off-screen-text ---- */

enum {
    LOWER_ROW_STARTS = 4
};

typedef struct {
    bool address_is_fresh; /* set, and not yet written to */
    uint8_t run_began;     /* the address of the first write since */
    bool ever_shifted, read_off_screen, was_on;
    int times_switched_off;
    lcdsim_time switched_off_at;
    evidence written, off_screen, second_line;
    evidence lower_rows[LOWER_ROW_STARTS];
    bool spilled; /* a text ran on from the end of an upper row into a lower one */
    /* CGRAM writes since its address was set. */
    int pattern_rows, printable, letters;
    bool rows_are_clean, is_text;
    occurrence printable_began;
} text_watch;

void text_observe(lcdsim *lcd, const character_byte *byte);
/* Whether a character that is written on the glass would only be counted, as text_observe_steady() then does. */
bool text_is_steady(const text_watch *watch, const hd44780 *chip);

static inline void text_observe_steady(text_watch *watch, uint8_t code)
{
    watch->written.count += code != HD44780_BLANK;
}

void text_conclude(const lcdsim *lcd, int chip, evidence *all);

#endif
