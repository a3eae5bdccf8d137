#include "module/module.h"

/* ---- Set-up ---- */

static void set_up_selects(graphic_setup *setup, const module_profile *profile)
{
    for (lcdsim_pins code = 0; code < SELECT_CODES; code++) {
        for (int chip = 0; chip < profile->base.chips; chip++) {
            const chip_select *select = &profile->chip_selects[chip];
            if ((code * LCDSIM_CS1 & select->pins) == select->high) {
                setup->chips_by_selects[code] |= (uint8_t)(1U << chip);
            }
        }
    }
}

void graphic_power_on(lcdsim *lcd, bool accept_when_busy)
{
    const module_profile *profile = lcd->setup.profile;
    const graphic_profile *cycles = &lcd->setup.controller->graphic;
    double hz = ks0107_clock_hz(profile->base.oscillator_hz, profile->fs_high);
    lcd->setup.graphics.variant = (ks0108_variant){
        .least_busy = cycles_to_time(cycles->least_busy_cycles, hz),
        .most_busy = cycles_to_time(cycles->most_busy_cycles, hz),
        .scan = {lcd->setup.situation.begin, cycles_to_time(cycles->row_cycles, hz), profile->duty, profile->shl_high},
        .adc_high = profile->adc_high,
        .leeway = lcd->setup.wait_leeway,
        .accept_when_busy = accept_when_busy,
    };
    set_up_selects(&lcd->setup.graphics, profile);
    for (int chip = 0; chip < profile->base.chips; chip++) {
        ks0108_power_on(&lcd->state.graphics[chip].chip);
        lcd->state.graphics[chip].chip.display_on = lcd->setup.situation.start == START_RUNNING;
    }
}

static void note_switching(graphic_chip *unit, bool was_on, lcdsim_time now)
{
    if (was_on && !unit->chip.display_on) {
        unit->switched_off_at = now;
        unit->times_switched_off += unit->times_switched_off < OFTEN_SWITCHED_OFF;
    } else if (!was_on && unit->chip.display_on) {
        unit->switched_on_at = now;
    }
}

void graphic_set_reset(lcdsim *lcd, lcdsim_time now, bool in_reset)
{
    for (int chip = 0; chip < lcd->setup.profile->base.chips; chip++) {
        graphic_chip *unit = &lcd->state.graphics[chip];
        bool was_on = unit->chip.display_on;
        ks0108_set_reset(&unit->chip, in_reset);
        note_switching(unit, was_on, now);
    }
}

/* ---- Reads ---- */

bus_answer graphic_answer(const lcdsim *lcd, int chip, lcdsim_time now, bool rs)
{
    const ks0108 *model = &lcd->state.graphics[chip].chip;
    lcdsim_pins unsure_status = KS0108_STATUS_BUSY | (model->display_known ? 0 : KS0108_STATUS_OFF);
    lcdsim_pins unsure_data = model->output_known && !model->in_reset ? 0 : LCDSIM_DB;
    return (bus_answer){.pins = LCDSIM_DB,
                        .high = ks0108_output(model, now, rs),
                        .certain = LCDSIM_DB & ~(rs ? unsure_data : unsure_status),
                        .changes_at = now < model->busy_until ? model->busy_until : NEVER};
}

/* The data bus in a read: what the trace holds, and the model's answer where it holds nothing. */
static uint8_t take_read(lcdsim *lcd, unsigned chips, lcdsim_time now)
{
    const bus_levels *levels = &lcd->state.bus.levels;
    bool rs = levels->high & LCDSIM_RS;
    bus_answer answer = bus_answer_of(lcd, chips, now);
    lcdsim_pins recorded = LCDSIM_DB & ~levels->undefined;
    uint8_t data = (uint8_t)((levels->high & recorded) | (answer.high & ~recorded));
    int first = __builtin_ctz(chips);
    bool refused = rs && now + lcd->setup.wait_leeway < lcd->state.graphics[first].chip.refuses_until;
    /* No datasheet says how long after RST rises the status still shows a reset. */
    lcdsim_pins lingering = rs ? 0 : data & KS0108_STATUS_RESET;
    if (((data ^ answer.high) & answer.certain & ~answer.conflict & ~lingering) && !refused) {
        rule_fires(lcd, RULE_READ_MISMATCH,
                   &(occurrence){now, now, .pins = LCDSIM_DB, .chip = first,
                                 .operation = rs ? KS0108_READ_DATA : KS0108_READ_STATUS, .value = data,
                                 .other = (int)((answer.high & answer.certain) | (data & ~answer.certain))});
    }
    return data;
}

/* The real chip may have been faster than the model. */
static void seen_ready(graphic_chip *unit, lcdsim_time now)
{
    unit->wait.open = false;
    unit->chip.busy_until = now < unit->chip.busy_until ? now : unit->chip.busy_until;
    unit->chip.refuses_until = now < unit->chip.refuses_until ? now : unit->chip.refuses_until;
}

/* ---- A pulse ---- */

static void report_wait(lcdsim *lcd, rule_id rule, int chip, lcdsim_time now, lcdsim_time needed)
{
    const chip_wait *wait = &lcd->state.graphics[chip].wait;
    rule_fires(lcd, rule,
               &(occurrence){wait->since, now, now - wait->since, needed, LCDSIM_E, .chip = chip,
                             .operation = wait->operation});
}

static void check_wait(lcdsim *lcd, int chip, lcdsim_time now, const ks0108_outcome *outcome)
{
    const ks0108_variant *variant = &lcd->setup.graphics.variant;
    chip_wait *wait = &lcd->state.graphics[chip].wait;
    if (outcome->met_busy) {
        report_wait(lcd, RULE_BUSY, chip, now, variant->least_busy);
    }
    if (wait->open) {
        wait_note(lcd->state.shortest_waits, wait, now);
        if (!outcome->met_busy && now - wait->since + variant->leeway < variant->most_busy) {
            report_wait(lcd, RULE_BUSY_MARGINAL, chip, now, variant->most_busy);
        }
    }
}

static void note_loss(lcdsim *lcd, rule_id rule, ks0108_operation operation)
{
    evidence *kept = &lcd->state.evidence[rule];
    kept->lost++;
    kept->explains |= operation == KS0108_DISPLAY_ON_OFF
                          ? RULE_BIT(RULE_DISPLAY_OFF)
                          : RULE_BIT(RULE_UNINITIALISED_RAM) | RULE_BIT(RULE_READ_MISMATCH);
}

static void check_access(lcdsim *lcd, int chip, const pulse *seen, const ks0108_outcome *outcome, uint8_t data)
{
    graphic_chip *unit = &lcd->state.graphics[chip];
    lcdsim_time now = seen->time;
    if (unit->chip.in_reset) {
        if (outcome->operation != KS0108_READ_DATA && seen->rose_at != LONG_AGO) {
            rule_fires(lcd, RULE_IN_RESET,
                       &(occurrence){now, now, .pins = LCDSIM_RST, .chip = chip, .operation = (int)outcome->operation});
            note_loss(lcd, RULE_IN_RESET, outcome->operation);
        }
        return;
    }
    check_wait(lcd, chip, now, outcome);
    if (outcome->lost) {
        note_loss(lcd, RULE_BUSY, outcome->operation);
        return;
    }
    unit->wait = (chip_wait){now, (int)outcome->operation, .open = seen->rose_at != LONG_AGO};
    if (outcome->operation == KS0108_WRITE_DATA) {
        unit->first_written_at = unit->writes++ ? unit->first_written_at : now;
        unit->wrote_blind |= !unit->chip.page_known || !unit->chip.y_known;
    } else if (outcome->operation == KS0108_UNDEFINED && seen->rose_at != LONG_AGO) {
        rule_fires(lcd, RULE_UNDEFINED_INSTRUCTION,
                   &(occurrence){now, now, .pins = LCDSIM_DB, .chip = chip, .value = data});
    }
}

static void strobe_chip(lcdsim *lcd, int chip, const pulse *seen, uint8_t data)
{
    graphic_chip *unit = &lcd->state.graphics[chip];
    lcdsim_pins levels = lcd->state.bus.levels.high;
    lcdsim_time now = seen->time;
    int address = ks0108_address(&unit->chip);
    bool was_on = unit->chip.display_on;
    ks0108_outcome outcome =
        ks0108_strobe(&unit->chip, &lcd->setup.graphics.variant, now, levels & LCDSIM_RS, levels & LCDSIM_RW, data);
    unit->selected = true;
    note_switching(unit, was_on, now);
    if (outcome.operation != KS0108_READ_STATUS) {
        check_access(lcd, chip, seen, &outcome, data);
    } else if (!(data & KS0108_STATUS_BUSY)) {
        seen_ready(unit, now);
    }
    if (lcd->listener.on_transfer) {
        lcdsim_transfer transfer = {.begin = seen->rose_at == LONG_AGO ? lcd->setup.situation.begin : seen->rose_at,
                                    .time = now,
                                    .busy_until = unit->chip.busy_until > now ? unit->chip.busy_until : now,
                                    .operation = operation_of_levels(levels),
                                    .location = {chip, LCDSIM_PAGE_RAM, address},
                                    .value = data,
                                    .lost = outcome.lost};
        lcd->listener.on_transfer(lcd->listener.context, &transfer);
    }
}

void graphic_pulse(lcdsim *lcd, unsigned chips, const pulse *seen)
{
    lcd->state.transfers += seen->rose_at != LONG_AGO;
    lcdsim_pins levels = lcd->state.bus.levels.high;
    uint8_t data = chips && (levels & LCDSIM_RW) ? take_read(lcd, chips, seen->time) : (uint8_t)levels;
    for (; chips; chips &= chips - 1) {
        strobe_chip(lcd, __builtin_ctz(chips), seen, data);
    }
}
