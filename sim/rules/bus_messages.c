/* The words for faults of the pins: AC timing, levels and the reset. */
#include "module/describe.h"
#include "module/module.h"

#include <lcdsim/util.h>

/* The measurement is the worst and not the first, so that following the hint mends every occurrence. */
static void word_limit(const lcdsim *lcd, rule_id rule, const occurrence *first, wording *words)
{
    static const struct {
        bool names_pins;
        const char *before, *after, *advice, *advice_end;
    } phrases[TIMED_RULE_COUNT] = {
        [RULE_E_CYCLE] = {false, "E pulses came ", " apart", "Space E pulses at least ", " further apart"},
        [RULE_E_HIGH] = {false, "E was high for ", "", "Hold E at least ", " longer"},
        [RULE_E_LOW] = {false, "E was low for ", " between pulses", "Keep E low at least ", " longer"},
        [RULE_E_EDGE] = {false, "E took ", " to change level", "Make its edges at least ",
                         " faster: shorten the wire, or drive it harder"},
        [RULE_ADDRESS_SETUP] = {true, " changed ", " before E rose", "Raise E at least ",
                                " later, in a write of its own"},
        [RULE_ADDRESS_HOLD] = {true, " changed ", " after E fell", "Lower E first, and make the change at least ",
                               " later"},
        [RULE_DATA_SETUP] = {false, "The data changed ", " before E fell", "Put the data on the bus at least ",
                             " earlier"},
        [RULE_DATA_HOLD] = {false, "The data changed ", " after E fell", "Lower E first, and keep the data at least ",
                            " longer"},
        [RULE_READ_EARLY] = {false, "A read was over ", " after E rose", "Wait at least ",
                             " longer after raising E, and read before lowering it"},
        [RULE_RESET_PULSE] = {false, "RST was low for ", "", "Hold RST low at least ", " longer"},
    };
    lcdsim_timing row = timing_row(lcd, rule);
    const char *after =
        rule == RULE_DATA_SETUP && lcd->setup.bus.data_setup_to_rise ? " before E rose" : phrases[rule].after;
    if (phrases[rule].names_pins) {
        say_pins(words->message, first->pins & ADDRESS_PINS);
    }
    bool late = row.worst < 0; /* only data, where it is due before the rise */
    say(words->message, "%s%s%s; the %s %s %s%s", phrases[rule].before,
        lcdsim_format_time(late ? -row.worst : row.worst).text, late ? " after E rose" : after,
        lcd->setup.controller->base.title, row.is_maximum ? "allows" : "needs", lcdsim_format_time(row.limit).text,
        late ? " before" : "");
    bool same_byte = lcd->setup.situation.behind_backpack && row.worst == 0;
    if (same_byte) {
        say(words->hint, "A backpack's outputs change together: move E in a byte that changes nothing else");
        return;
    }
    say(words->hint, "%s%s%s", phrases[rule].advice, lcdsim_format_time(-row.margin).text, phrases[rule].advice_end);
}

static void word_unstable(const occurrence *first, wording *words)
{
    say_pins(words->message, first->pins);
    say(words->message, " changed %s after E rose, while it was still high",
        lcdsim_format_time(first->to - first->from).text);
    say(words->hint, "Set ");
    say_pins(words->hint, first->pins);
    say(words->hint, " while E is low, and make sure that E idles low");
}

static void word_contention(const occurrence *first, wording *words)
{
    bool between_chips = first->how == SEEN_BETWEEN_CHIPS;
    say(words->message, between_chips ? "Two chips answered one read, and differed on " : "The host drove ");
    say_pins(words->message, first->pins);
    say(words->message, between_chips ? "" : " while the module was answering a read");
    say(words->hint, between_chips ? "Select one chip at a time for reads, status polls included"
                                   : "Make the data pins inputs before raising E with RW high");
}

static void word_undefined(const occurrence *first, wording *words)
{
    bool floating = first->how == SEEN_FLOATING;
    say(words->message, "E fell with ");
    say_pins(words->message, first->pins);
    say(words->message, floating ? " floating, and this controller has no pull-ups" : " at an unknown level (x)");
    say(words->hint,
        floating
            ? "Drive every input before the first pulse; if one is tied on the board, say so with --map, as in RW=0"
            : "Give the signal a reset value, and keep E low until it has one");
}

static void word_in_reset(const evidence *kept, wording *words)
{
    say(words->message, "%llu %s lost while RST was low, beginning with %s", (unsigned long long)kept->lost,
        kept->lost == 1 ? "byte was" : "bytes were", operation_name(true, kept->first.operation));
    say(words->hint, "Raise RST before the first instruction, or tie it high");
}

void word_bus_finding(const lcdsim *lcd, rule_id rule, const evidence *kept, wording *words)
{
    if (rule < TIMED_RULE_COUNT) {
        word_limit(lcd, rule, &kept->first, words);
    } else if (rule == RULE_ADDRESS_UNSTABLE) {
        word_unstable(&kept->first, words);
    } else if (rule == RULE_CONTENTION) {
        word_contention(&kept->first, words);
    } else if (rule == RULE_UNDEFINED_LEVEL) {
        word_undefined(&kept->first, words);
    } else if (rule == RULE_IN_RESET) {
        word_in_reset(kept, words);
    }
}
