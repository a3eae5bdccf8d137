/* The words for instructions that are used wrongly, though every edge is in time. */
#include "module/describe.h"
#include "module/module.h"

#include <lcdsim/util.h>

#include <inttypes.h>

enum {
    DISPLAY_ON_INSTRUCTION = 1 << (HD44780_DISPLAY_CONTROL - 1) | HD44780_DISPLAY_ON,
    FUNCTION_SET_INSTRUCTION = 1 << (HD44780_FUNCTION_SET - 1),
    SET_DDRAM_INSTRUCTION = 1 << (HD44780_SET_DDRAM_ADDRESS - 1)
};

static void say_characters(char *text, uint64_t count)
{
    say(text, "%" PRIu64 " %s", count, count == 1 ? "character was" : "characters were");
}

static void word_init_sequence(const lcdsim *lcd, const evidence *kept, wording *words)
{
    say_characters(words->message, kept->count);
    say(words->message, " written before any function set, while the %s was in 8-bit, 1-line mode",
        lcd->setup.controller->base.title);
    say(words->hint, "Initialise the module first. If that happened before the trace begins, use --start running");
}

static void word_early_busy_read(const lcdsim *lcd, const evidence *kept, wording *words)
{
    (void)kept;
    int sets = lcd->setup.controller->character.function_sets_before_busy_flag;
    say(words->message,
        "The busy flag was polled during the first %d function sets, where the %s does not promise that it is valid",
        sets, lcd->setup.controller->base.title);
    say(words->hint, "Use fixed waits between the first %d function sets, and poll only after them", sets);
}

static void word_late_function_set(const lcdsim *lcd, const evidence *kept, wording *words)
{
    (void)lcd;
    say(words->message, "Function Set %02Xh changed the %s after initialisation", kept->first.value,
        kept->first.other ? "number of lines" : "font");
    say(words->hint, "Choose lines and font once, or repeat the whole initialisation to change them. If this byte was "
                     "meant as a character, RS was low");
}

static void word_nibble_slip(const lcdsim *lcd, const evidence *kept, wording *words)
{
    const occurrence *first = &kept->first;
    say(words->message, "A nibble was lost or added, so later bytes pair the wrong halves: ");
    if (first->how == SEEN_IN_GAPS) {
        say(words->message, "the halves of a byte came %s apart, and the bytes only %s",
            lcdsim_format_time(first->measured).text, lcdsim_format_time(first->needed).text);
    } else {
        say_pins(words->message, first->pins);
        say(words->message, " changed between the two halves of one");
    }
    say(words->hint, may_have_missed_pulses(lcd)
                         ? "The capture is too coarse to be sure of every E pulse: sample faster first"
                         : "Give every byte two E pulses, busy-flag reads too, and look for a glitch on E. The lone "
                           "nibbles of the initialisation get one each");
}

static void word_bad_address(const lcdsim *lcd, const evidence *kept, wording *words)
{
    (void)lcd;
    bool two_lines = kept->first.other;
    say(words->message, "Set DDRAM Address %02Xh is outside DDRAM, which in %s-line mode is ", kept->first.value,
        two_lines ? "2" : "1");
    if (two_lines) {
        say(words->message, "00h-%02Xh and %02Xh-%02Xh", HD44780_LINE_CELLS - 1, HD44780_SECOND_LINE,
            HD44780_SECOND_LINE + HD44780_LINE_CELLS - 1);
    } else {
        say(words->message, "00h-%02Xh", HD44780_CELLS - 1);
    }
    if (two_lines) {
        bool decimal = kept->first.value == HD44780_LINE_CELLS;
        say(words->hint, "Check the row's address and the column: the second line starts at %02Xh%s",
            HD44780_SECOND_LINE, decimal ? ", which is 64 and not 40" : "");
    } else {
        say(words->hint, "If there is a line at %02Xh, select 2-line mode in the function set", HD44780_SECOND_LINE);
    }
}

static void word_undefined_instruction(const lcdsim *lcd, const evidence *kept, wording *words)
{
    say(words->message, "%02Xh was sent as an instruction, and the %s has none with that code", kept->first.value,
        lcd->setup.controller->base.title);
    say(words->hint,
        "If it was meant as data, raise RS. Otherwise check the code, and that the driver is for this controller");
}

static void word_stale_read(const lcdsim *lcd, const evidence *kept, wording *words)
{
    (void)lcd;
    say(words->message,
        "RAM was read after %s with no address set in between, which returns the old %02Xh and not what is at the "
        "address",
        operation_name(false, kept->first.operation), kept->first.value);
    say(words->hint, "Set the address just before reading");
}

static void word_read_mismatch(const lcdsim *lcd, const evidence *kept, wording *words)
{
    const occurrence *first = &kept->first;
    say(words->message, "The trace shows %02Xh in %s, where the model answers %02Xh", first->value,
        operation_name(lcd->setup.graphic, first->operation), first->other);
    say(words->hint, "Check that the host releases all data pins in a read, and the data wires. Else the real module "
                     "is in another state: look for a lost transfer before this one");
}

static void say_which_chip(const lcdsim *lcd, int chip, char *text)
{
    if (lcd->setup.profile->base.chips > 1) {
        say(text, " on chip %d", chip + 1);
    }
}

static void word_display_off(const lcdsim *lcd, const evidence *kept, wording *words)
{
    say(words->message, "RAM");
    if (kept->count == 1) {
        say_which_chip(lcd, kept->first.chip, words->message);
    }
    say(words->message, " holds something to show, but the display %s",
        kept->first.how == SEEN_AFTER_SWITCHING_OFF ? "was switched off and stays off" : "is never switched on");
    say(words->hint,
        lcd->setup.graphic ? "Send Display On (%02Xh) to every chip, and again after a reset"
                           : "Send Display Control with D set (%02Xh)",
        lcd->setup.graphic ? KS0108_DISPLAY_ON_INSTRUCTION : DISPLAY_ON_INSTRUCTION);
}

static void word_one_line_mode(const lcdsim *lcd, const evidence *kept, wording *words)
{
    int two_lines = FUNCTION_SET_INSTRUCTION | HD44780_TWO_LINES;
    say(words->message,
        "There is text from %02Xh on, but the controller is in 1-line mode and does not drive that part of the glass",
        HD44780_SECOND_LINE);
    say(words->hint, "Set N in the function set: %02Xh on this bus",
        two_lines | (lcd->state.characters[kept->first.chip].chip.eight_bit ? HD44780_EIGHT_BIT : 0));
}

static void word_text_in_cgram(const lcdsim *lcd, const evidence *kept, wording *words)
{
    (void)lcd;
    say_characters(words->message, kept->count);
    say(words->message, " written to CGRAM, beginning with '%c' at %02Xh, as no DDRAM address was set after %s",
        kept->first.value, kept->first.other,
        kept->first.operation == HD44780_WRITE_DATA ? "defining a character" : "Set CGRAM Address");
    say(words->hint, "After defining characters, send Set DDRAM Address (%02Xh plus the position) before any text",
        SET_DDRAM_INSTRUCTION);
}

static void word_row_offset(const lcdsim *lcd, const evidence *kept, wording *words)
{
    const module_profile *profile = lcd->setup.profile;
    int address = kept->first.other;
    say(words->message,
        "Text starts at %02Xh, where row %d is on a module of %d columns; here rows 3 and 4 start at %02Xh and %02Xh",
        address, address < HD44780_SECOND_LINE ? 3 : 4, address % HD44780_SECOND_LINE, profile->row_addresses[2],
        profile->row_addresses[3]);
    say(words->hint,
        "Tell the driver that the module is %dx%d, or change its row addresses to %02Xh, %02Xh, %02Xh, %02Xh",
        profile->base.columns, profile->base.rows, profile->row_addresses[0], profile->row_addresses[1],
        profile->row_addresses[2], profile->row_addresses[3]);
}

static void word_off_screen_text(const lcdsim *lcd, const evidence *kept, wording *words)
{
    const module_profile *profile = lcd->setup.profile;
    say_characters(words->message, kept->count);
    say(words->message, " written where this %dx%d glass never shows %s, beginning at DDRAM %02Xh",
        profile->base.columns, profile->base.rows, kept->count == 1 ? "it" : "them", kept->first.other);
    if (profile->split_column) {
        say(words->hint, "This glass is wired as two lines: set the address to %02Xh after %d characters",
            HD44780_SECOND_LINE, profile->split_column);
    } else {
        say(words->hint, "Text does not wrap: keep to %d characters a row, and set the address for each row",
            profile->base.columns);
    }
}

static void word_chip_unused(const lcdsim *lcd, const evidence *kept, wording *words)
{
    int chip = kept->first.chip;
    const chip_select *select = &lcd->setup.profile->chip_selects[chip];
    say(words->message, "Chip %d, which drives columns %d-%d, is never selected", chip + 1, chip * KS0108_COLUMNS,
        (chip + 1) * KS0108_COLUMNS - 1);
    say(words->hint, "Check the polarity and wiring of the chip selects: it answers to");
    for (lcdsim_pins pins = select->pins; pins; pins &= pins - 1) {
        int bit = __builtin_ctz(pins);
        say(words->hint, " %s %s%s", lcdsim_pin_name(bit), select->high >> bit & 1 ? "high" : "low",
            pins & (pins - 1) ? " with" : "");
    }
}

static void word_uninitialised_ram(const lcdsim *lcd, const evidence *kept, wording *words)
{
    say(words->message, "%d %s on show but never written; here that is blank, and on a real module random dots",
        kept->first.value, kept->first.value == 1 ? "byte of RAM is" : "bytes of RAM are");
    say(words->hint, "Write all %d pages of %d bytes on each of the %d chips at start-up; a reset does not clear them",
        KS0108_PAGES, KS0108_COLUMNS, lcd->setup.profile->base.chips);
}

void word_usage_finding(const lcdsim *lcd, rule_id rule, const evidence *kept, wording *words)
{
    static void (*const writers[RULE_COUNT])(const lcdsim *, const evidence *, wording *) = {
        [RULE_INIT_SEQUENCE] = word_init_sequence,
        [RULE_EARLY_BUSY_READ] = word_early_busy_read,
        [RULE_LATE_FUNCTION_SET] = word_late_function_set,
        [RULE_NIBBLE_SLIP] = word_nibble_slip,
        [RULE_BAD_ADDRESS] = word_bad_address,
        [RULE_UNDEFINED_INSTRUCTION] = word_undefined_instruction,
        [RULE_STALE_READ] = word_stale_read,
        [RULE_READ_MISMATCH] = word_read_mismatch,
        [RULE_DISPLAY_OFF] = word_display_off,
        [RULE_ONE_LINE_MODE] = word_one_line_mode,
        [RULE_TEXT_IN_CGRAM] = word_text_in_cgram,
        [RULE_ROW_OFFSET] = word_row_offset,
        [RULE_OFF_SCREEN_TEXT] = word_off_screen_text,
        [RULE_CHIP_UNUSED] = word_chip_unused,
        [RULE_UNINITIALISED_RAM] = word_uninitialised_ram,
    };
    if (writers[rule]) {
        writers[rule](lcd, kept, words);
    }
}
