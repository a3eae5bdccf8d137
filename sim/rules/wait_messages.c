/* The words for waits that are too short. */
#include "module/describe.h"
#include "module/module.h"

#include <lcdsim/util.h>

#include <inttypes.h>

/* Up, to two figures: a delay that someone would type. */
static lcdsim_label rounded_up(lcdsim_time time)
{
    lcdsim_time step = 1;
    while (time / step >= 100) {
        step *= 10;
    }
    return lcdsim_format_time((time + step - 1) / step * step);
}

static lcdsim_time slowest_time(const lcdsim *lcd, int operation)
{
    return cycles_to_time(operation_cycles(lcd, operation), lcd->setup.controller->base.slowest_hz);
}

static void say_cost(char *text, const evidence *kept)
{
    uint64_t count = kept->lost ? kept->lost : kept->count;
    const char *one = kept->lost ? "byte was lost: it" : "access met a busy chip: it";
    const char *many = kept->lost ? "bytes were lost: the first" : "accesses met a busy chip: the first";
    say(text, "%" PRIu64 " %s came %s after ", count, count == 1 ? one : many,
        lcdsim_format_time(kept->first.measured).text);
}

/* Names the wait after the first operation, and after any other that was also too short and needs a different one. */
static void advise_waits(const lcdsim *lcd, int first, uint32_t also_after, char *hint)
{
    bool graphic = lcd->setup.graphic;
    lcdsim_time said = slowest_time(lcd, first);
    say(hint, "Wait %s after %s", rounded_up(said).text, graphic ? "every access" : operation_name(false, first));
    for (int operation = 0; operation < HD44780_POWER_ON_RESET && !graphic; operation++) {
        lcdsim_time needed = slowest_time(lcd, operation);
        if ((also_after >> operation & 1) && (needed > 2 * said || said > 2 * needed)) {
            bool is_long = needed > said;
            lcdsim_time longest = is_long ? needed : slowest_time(lcd, HD44780_WRITE_DATA);
            say(hint, " and %s after %s", rounded_up(longest).text,
                is_long ? operation_name(false, operation) : "other bytes");
            break;
        }
    }
    say(hint, ", or poll the busy flag");
}

static void word_busy(const lcdsim *lcd, const evidence *kept, wording *words)
{
    const occurrence *first = &kept->first;
    say_cost(words->message, kept);
    say(words->message, "%s, which takes %s%s", operation_name(lcd->setup.graphic, first->operation),
        lcd->setup.graphic ? "at least " : "", lcdsim_format_time(first->needed).text);
    advise_waits(lcd, first->operation, kept->after, words->hint);
    if (first->how == SEEN_ON_FOUR_WIRES) {
        say(words->hint,
            ". The chip was still in 8-bit mode, where each nibble is a whole instruction and needs its own wait");
    }
}

static void word_power_on_wait(const lcdsim *lcd, const evidence *kept, wording *words)
{
    lcdsim_time flow_wait = lcd->setup.profile->timing.flow_power_wait;
    say_cost(words->message, kept);
    say(words->message, "power-on, and the %s needs %s to reset", lcd->setup.controller->base.title,
        lcdsim_format_time(kept->first.needed).text);
    say(words->hint,
        "Wait %s before the first instruction. If the trace begins later than the supply, as a testbench that skips "
        "the wait does, use --start powered",
        lcdsim_format_time(flow_wait > kept->first.needed ? flow_wait : kept->first.needed).text);
}

static void word_slow_oscillator(const lcdsim *lcd, const evidence *kept, wording *words)
{
    const occurrence *first = &kept->first;
    lcdsim_time at_most = first->measured + lcd->setup.situation.resolution;
    double hz = operation_cycles(lcd, first->operation) * (double)LCDSIM_S / (double)(at_most > 0 ? at_most : 1);
    say(words->message, "The wait of %s after %s is enough only above %s; the %s may run at %s, and then takes %s",
        lcdsim_format_time(first->measured).text, operation_name(false, first->operation),
        lcdsim_format_frequency(hz).text, lcd->setup.controller->base.title,
        lcdsim_format_frequency(lcd->setup.controller->base.slowest_hz).text, lcdsim_format_time(first->needed).text);
    advise_waits(lcd, first->operation, kept->after, words->hint);
}

static void word_busy_marginal(const lcdsim *lcd, const evidence *kept, wording *words)
{
    const occurrence *first = &kept->first;
    say(words->message, "An access came %s after %s, and the %s may stay busy for %s",
        lcdsim_format_time(first->measured).text, operation_name(true, first->operation),
        lcd->setup.controller->base.title, lcdsim_format_time(first->needed).text);
    say(words->hint, "Wait %s after every access (%s for the slowest oscillator), or poll the busy flag",
        lcdsim_format_time((first->needed + LCDSIM_US - 1) / LCDSIM_US * LCDSIM_US).text,
        rounded_up(slowest_time(lcd, first->operation)).text);
}

static void word_init_wait(const lcdsim *lcd, const occurrence *first, wording *words)
{
    static const char *const steps[MAX_WAKE_UP_WAITS + 1] = {"power-on", "the first function set",
                                                             "the second function set"};
    lcdsim_label needed = lcdsim_format_time(first->needed);
    say(words->message, "The wait after %s was %s; the %s's initialisation asks for %s", steps[first->value],
        lcdsim_format_time(first->measured).text, lcd->setup.controller->base.title, needed.text);
    say(words->hint, "Wait %s there, or the module may not start after a slow or short power-up", needed.text);
}

void word_wait_finding(const lcdsim *lcd, rule_id rule, const evidence *kept, wording *words)
{
    if (rule == RULE_BUSY) {
        word_busy(lcd, kept, words);
    } else if (rule == RULE_POWER_ON_WAIT) {
        word_power_on_wait(lcd, kept, words);
    } else if (rule == RULE_SLOW_OSCILLATOR) {
        word_slow_oscillator(lcd, kept, words);
    } else if (rule == RULE_BUSY_MARGINAL) {
        word_busy_marginal(lcd, kept, words);
    } else if (rule == RULE_INIT_WAIT) {
        word_init_wait(lcd, &kept->first, words);
    }
}
