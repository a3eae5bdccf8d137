/* Text that does not show where it was meant to: display-off, one-line-mode, text-in-cgram, row-offset and
 * off-screen-text. */
#include "module/module.h"

#include <string.h>

/* Rows 3 and 4 continue lines 1 and 2, so on the two common glasses they start at the width. */
enum {
    NARROW = 16,
    WIDE = 20
};
static const uint8_t lower_row_starts[LOWER_ROW_STARTS] = {NARROW, HD44780_SECOND_LINE + NARROW, WIDE,
                                                           HD44780_SECOND_LINE + WIDE};

enum {
    GLYPH_ROWS = HD44780_FONT_ROWS - 1, /* some programs leave out the cursor's row */
    WORD = 4                            /* letters in a row that no dot pattern is likely to spell */
};

static occurrence occurrence_of(const character_byte *byte)
{
    return (occurrence){byte->first_fall,   byte->time,           .pins = LCDSIM_DB,
                        .chip = byte->chip, .value = byte->value, .other = byte->address};
}

static void count(evidence *kept, const character_byte *byte)
{
    if (kept->count++ == 0) {
        kept->first = occurrence_of(byte);
    }
}

/* ---- CGRAM ---- */

static bool is_letter_or_digit(uint8_t code)
{
    uint8_t lower = code | ('a' - 'A');
    return (code >= '0' && code <= '9') || (lower >= 'a' && lower <= 'z');
}

/* A row of dots needs five bits. Some tables set the other three, but then they do so from the first row on. */
static bool looks_like_text(const text_watch *watch)
{
    bool follows_a_glyph = watch->pattern_rows >= GLYPH_ROWS;
    return watch->letters >= (follows_a_glyph && watch->rows_are_clean ? 1 : WORD);
}

static void observe_cgram_write(lcdsim *lcd, text_watch *watch, const character_byte *byte)
{
    if (byte->value < ' ' || byte->value > '~') {
        watch->rows_are_clean &= watch->printable == 0;
        watch->pattern_rows += watch->pattern_rows < GLYPH_ROWS;
        watch->printable = watch->letters = 0;
        return;
    }
    occurrence seen = occurrence_of(byte);
    if (watch->is_text) {
        rule_fires(lcd, RULE_TEXT_IN_CGRAM, &seen);
        return;
    }
    if (watch->printable == 0) {
        watch->printable_began = seen;
    }
    watch->printable += watch->printable < HD44780_CGRAM_SIZE;
    watch->letters += is_letter_or_digit(byte->value);
    watch->is_text = looks_like_text(watch);
    if (watch->is_text) {
        watch->printable_began.operation = watch->pattern_rows ? HD44780_WRITE_DATA : HD44780_SET_CGRAM_ADDRESS;
        rule_fires(lcd, RULE_TEXT_IN_CGRAM, &watch->printable_began);
        lcd->state.evidence[RULE_TEXT_IN_CGRAM].count += (uint64_t)watch->printable - 1;
    }
}

/* ---- DDRAM ---- */

static void observe_start(text_watch *watch, const character_byte *byte)
{
    watch->address_is_fresh = false;
    watch->run_began = byte->address;
    const uint8_t *start = memchr(lower_row_starts, byte->address, LOWER_ROW_STARTS);
    if (start) {
        count(&watch->lower_rows[start - lower_row_starts], byte);
    }
}

static void observe_ddram_write(const lcdsim *lcd, character_chip *unit, const character_byte *byte)
{
    text_watch *watch = &unit->text;
    if (watch->address_is_fresh) {
        observe_start(watch, byte);
    }
    watch->ever_shifted |= unit->chip.shift_on_write;
    if (byte->value == HD44780_BLANK) {
        return;
    }
    watch->spilled |=
        watch->run_began % HD44780_SECOND_LINE == NARROW && byte->address >= watch->run_began + WIDE - NARROW;
    count(&watch->written, byte);
    if (!lcd->setup.character.on_glass[byte->chip][byte->address] && unit->chip.address_known) {
        count(&watch->off_screen, byte);
    }
    if (!unit->chip.two_lines && watch->run_began >= HD44780_SECOND_LINE) {
        count(&watch->second_line, byte);
    }
}

static void observe_instruction(const lcdsim *lcd, character_chip *unit, const character_byte *byte)
{
    text_watch *watch = &unit->text;
    switch (byte->operation) {
    case HD44780_CLEAR:
    case HD44780_HOME:
    case HD44780_SET_DDRAM_ADDRESS:
        watch->address_is_fresh = true;
        break;
    case HD44780_SET_CGRAM_ADDRESS:
        watch->pattern_rows = watch->printable = watch->letters = 0;
        watch->rows_are_clean = true;
        watch->is_text = false;
        break;
    case HD44780_SHIFT:
        watch->ever_shifted |= !!(byte->value & HD44780_SHIFT_DISPLAY);
        break;
    case HD44780_DISPLAY_CONTROL:
        if (watch->was_on && !unit->chip.display_on) {
            watch->switched_off_at = byte->time;
            watch->times_switched_off += watch->times_switched_off < OFTEN_SWITCHED_OFF && watch->written.count;
        }
        watch->was_on = unit->chip.display_on;
        break;
    case HD44780_READ_DATA:
        watch->read_off_screen |= !byte->in_cgram && !lcd->setup.character.on_glass[byte->chip][byte->address];
        break;
    default:
        break;
    }
}

void text_observe(lcdsim *lcd, const character_byte *byte)
{
    character_chip *unit = &lcd->state.characters[byte->chip];
    if (byte->operation != HD44780_WRITE_DATA) {
        observe_instruction(lcd, unit, byte);
    } else if (byte->in_cgram) {
        observe_cgram_write(lcd, &unit->text, byte);
    } else {
        observe_ddram_write(lcd, unit, byte);
    }
}

bool text_is_steady(const text_watch *watch, const hd44780 *chip)
{
    bool may_spill = !watch->spilled && watch->run_began % HD44780_SECOND_LINE == NARROW;
    bool hidden = !chip->two_lines && watch->run_began >= HD44780_SECOND_LINE;
    return watch->written.count && !watch->address_is_fresh && !may_spill && !hidden &&
           (watch->ever_shifted || !chip->shift_on_write);
}

/* ---- The end of the run ---- */

static void merge(evidence *into, const evidence *from)
{
    if (from->count && !into->count) {
        into->first = from->first;
    }
    into->count += from->count;
}

static bool has_text(const lcdsim *lcd, int chip, int from_address)
{
    const hd44780 *model = &lcd->state.characters[chip].chip;
    for (int address = from_address; address < HD44780_DDRAM_SPACE; address++) {
        if (model->ddram[address] != HD44780_BLANK && (lcd->setup.character.on_glass[chip][address] || model->shift)) {
            return true;
        }
    }
    return false;
}

static void conclude_display_off(const lcdsim *lcd, int chip, evidence *all)
{
    const character_chip *unit = &lcd->state.characters[chip];
    const text_watch *watch = &unit->text;
    if (unit->chip.display_on || !watch->written.count || !has_text(lcd, chip, 0) ||
        watch->times_switched_off >= OFTEN_SWITCHED_OFF) {
        return;
    }
    occurrence off = {watch->switched_off_at, watch->switched_off_at, .how = SEEN_AFTER_SWITCHING_OFF, .chip = chip};
    evidence_add(&all[RULE_DISPLAY_OFF], watch->times_switched_off ? &off : &watch->written.first);
}

static void conclude_row_offset(const lcdsim *lcd, const text_watch *watch, evidence *all)
{
    const module_profile *profile = lcd->setup.profile;
    int third_row = profile->base.rows == MAX_ROWS ? profile->row_addresses[2] : 0;
    if (third_row != NARROW && third_row != WIDE) {
        return;
    }
    const evidence *own = &watch->lower_rows[third_row == WIDE ? 2 : 0];
    const evidence *other = &watch->lower_rows[third_row == WIDE ? 0 : 2];
    bool both_rows = other[0].count && other[1].count;
    /* A short field at the right of a wide glass starts at 10h too, and a capture from mid-run may show only fields. */
    bool telling =
        both_rows || (lcd->setup.situation.start != START_RUNNING && (third_row == NARROW || watch->spilled));
    if (telling && !own[0].count && !own[1].count) {
        merge(&all[RULE_ROW_OFFSET], &other[0]);
        merge(&all[RULE_ROW_OFFSET], &other[1]);
    }
}

void text_conclude(const lcdsim *lcd, int chip, evidence *all)
{
    const character_chip *unit = &lcd->state.characters[chip];
    const text_watch *watch = &unit->text;
    conclude_display_off(lcd, chip, all);
    conclude_row_offset(lcd, watch, all);
    if (!unit->chip.two_lines && lcd->setup.character.has_second_line && has_text(lcd, chip, HD44780_SECOND_LINE)) {
        merge(&all[RULE_ONE_LINE_MODE], watch->second_line.count ? &watch->second_line : &watch->written);
    }
    /* A marquee is written off screen and shifted in, and spare DDRAM may serve as storage. */
    if (!watch->ever_shifted && !watch->read_off_screen) {
        merge(&all[RULE_OFF_SCREEN_TEXT], &watch->off_screen);
    }
}
