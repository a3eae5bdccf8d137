/* Mistakes in initialisation: init-wait, init-sequence, early-busy-read and late-function-set. */
#include "module/module.h"

/* Hitachi's flow has three function sets before the one that counts. So many in a row are a new initialisation. */
enum {
    NEW_INITIALISATION = 3
};

static bool is_uniform(int nibble)
{
    return nibble == 0 || nibble == LCDSIM_DB_LOW;
}

bool init_looks_stray(const character_byte *byte)
{
    return byte->operation != HD44780_READ_STATUS && !byte->two_nibbles && is_uniform(byte->value >> 4) &&
           is_uniform(byte->value & LCDSIM_DB_LOW);
}

static occurrence occurrence_of(const character_byte *byte)
{
    return (occurrence){byte->first_fall, byte->time, .pins = LCDSIM_DB, .chip = byte->chip, .value = byte->value};
}

static void check_flow_wait(lcdsim *lcd, const character_byte *byte, lcdsim_time since, lcdsim_time needed, int step)
{
    lcdsim_time waited = byte->first_fall - since;
    if (waited + lcd->setup.wait_leeway < needed) {
        rule_fires(lcd, RULE_INIT_WAIT,
                   &(occurrence){since, byte->first_fall, waited, needed, LCDSIM_E,
                                 step ? SEEN_PLAINLY : SEEN_AFTER_POWER, byte->chip, .value = step});
    }
}

/* A vendor may also allow one function set alone. Its waits, and its ban on polling, hold only for the repeated kind,
 * and so can be judged only when the next function set comes. */
static void check_wake_up(lcdsim *lcd, const init_watch *watch, const character_byte *byte, int sets_before)
{
    const character_profile *profile = &lcd->setup.controller->character;
    if (sets_before == 0) {
        lcdsim_time begin = lcd->setup.situation.begin;
        bool reset_is_over = byte->first_fall - begin >= lcd->setup.controller->base.power_on_wait;
        if (lcd->setup.situation.start == START_POWER_ON && reset_is_over && !watch->seen_ready) {
            check_flow_wait(lcd, byte, begin, lcd->setup.profile->timing.flow_power_wait, 0);
        }
        return;
    }
    if (sets_before <= MAX_WAKE_UP_WAITS && (byte->value & HD44780_EIGHT_BIT)) {
        check_flow_wait(lcd, byte, watch->function_set_at, profile->wake_up_waits[sets_before - 1], sets_before);
    }
    if (watch->polled_early && sets_before < profile->function_sets_before_busy_flag) {
        rule_fires(
            lcd, RULE_EARLY_BUSY_READ,
            &(occurrence){watch->polled_early_at, watch->polled_early_at, .pins = LCDSIM_RW, .chip = byte->chip});
    }
}

static void observe_function_set(lcdsim *lcd, character_chip *unit, const character_byte *byte)
{
    init_watch *watch = &unit->init;
    int sets_before = unit->chip.function_sets - 1;
    if (watch->waking && !byte->two_nibbles) {
        check_wake_up(lcd, watch, byte, sets_before);
    }
    watch->polled_early &= sets_before == 0;
    watch->waking |= byte->two_nibbles && unit->chip.eight_bit;
    watch->settled = false;
    watch->seen_function_set = true;
    watch->function_set_at = byte->time;
    /* The nibble that selects 4-bit mode cannot carry N and F. */
    watch->last_set_was_whole = byte->two_nibbles || unit->chip.eight_bit;
    if (watch->run == 0) {
        watch->run_began = occurrence_of(byte);
    }
    watch->run += watch->run < NEW_INITIALISATION;
}

static bool changed_late(const character_chip *unit, occurrence *seen)
{
    const init_watch *watch = &unit->init;
    *seen = watch->run_began;
    seen->other = unit->chip.two_lines != watch->two_lines;
    return watch->committed && watch->run > 0 && watch->run < NEW_INITIALISATION &&
           (unit->chip.two_lines != watch->two_lines || unit->chip.tall_font != watch->tall_font);
}

/* One write alone may be a stray pulse. It is held back, and dropped if a function set follows. */
static void observe_early_write(lcdsim *lcd, init_watch *watch, const character_byte *byte)
{
    if (watch->early_writes == 1) {
        rule_fires(lcd, RULE_INIT_SEQUENCE, &watch->early_write);
    }
    watch->early_write = occurrence_of(byte);
    if (watch->early_writes > 0) {
        rule_fires(lcd, RULE_INIT_SEQUENCE, &watch->early_write);
    }
    watch->early_writes += watch->early_writes < 2;
}

static void observe_other(lcdsim *lcd, character_chip *unit, const character_byte *byte)
{
    init_watch *watch = &unit->init;
    bool writes = byte->operation == HD44780_WRITE_DATA;
    if (unit->chip.function_sets == 0) {
        if (writes) {
            observe_early_write(lcd, watch, byte);
        }
        return;
    }
    occurrence seen;
    if (changed_late(unit, &seen)) {
        rule_fires(lcd, RULE_LATE_FUNCTION_SET, &seen);
    }
    watch->waking = false;
    watch->run = 0;
    watch->committed = watch->seen_function_set && (writes || watch->last_set_was_whole);
    watch->settled = watch->committed || !watch->seen_function_set;
    watch->two_lines = unit->chip.two_lines;
    watch->tall_font = unit->chip.tall_font;
    watch->eight_bit = unit->chip.eight_bit;
}

void init_observe(lcdsim *lcd, const character_byte *byte)
{
    character_chip *unit = &lcd->state.characters[byte->chip];
    if (byte->operation == HD44780_FUNCTION_SET) {
        observe_function_set(lcd, unit, byte);
    } else if (byte->operation == HD44780_READ_STATUS) {
        unit->init.polled_early_at = unit->init.polled_early ? unit->init.polled_early_at : byte->time;
        unit->init.polled_early |= !byte->stray;
    } else if (!byte->stray) {
        observe_other(lcd, unit, byte);
    }
}

void init_conclude(const lcdsim *lcd, int chip, evidence *all)
{
    const character_chip *unit = &lcd->state.characters[chip];
    if (unit->init.early_writes == 1 && unit->chip.function_sets == 0) {
        evidence_add(&all[RULE_INIT_SEQUENCE], &unit->init.early_write);
    }
    /* A change of bus width at the very end is more likely a new initialisation that was cut short. */
    occurrence seen;
    if (changed_late(unit, &seen) && unit->chip.eight_bit == unit->init.eight_bit) {
        evidence_add(&all[RULE_LATE_FUNCTION_SET], &seen);
    }
}
