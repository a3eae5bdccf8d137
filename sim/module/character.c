#include "module/module.h"

#include <math.h>

/* ---- Set-up ---- */

character_cell character_cell_at(const module_profile *profile, int row, int column)
{
    int address = profile->row_addresses[row];
    if (profile->split_column && column >= profile->split_column) {
        address += HD44780_SECOND_LINE;
        column -= profile->split_column;
    }
    return (character_cell){.chip = row * profile->base.chips / profile->base.rows,
                            .line = address >= HD44780_SECOND_LINE,
                            .position = address % HD44780_SECOND_LINE + column};
}

static void set_up_glass(character_setup *setup, const module_profile *profile)
{
    for (int row = 0; row < profile->base.rows; row++) {
        for (int column = 0; column < profile->base.columns; column++) {
            character_cell cell = character_cell_at(profile, row, column);
            setup->on_glass[cell.chip][(cell.line * HD44780_SECOND_LINE + cell.position) % HD44780_DDRAM_SPACE] = true;
            setup->has_second_line |= cell.line;
        }
    }
}

static void set_up_variant(lcdsim *lcd, bool accept_when_busy)
{
    character_setup *setup = &lcd->setup.character;
    const character_profile *profile = &lcd->setup.controller->character;
    double hz = lcd->setup.profile->base.oscillator_hz;
    setup->variant = (hd44780_variant){
        .address_delay = cycles_to_time(profile->address_delay_cycles, hz),
        .blink_phase = cycles_to_time(profile->blink_cycles, hz),
        .row_one_line = cycles_to_time(profile->row_cycles_one_line, hz),
        .row_two_lines = cycles_to_time(profile->row_cycles_two_lines, hz),
        .takes_function_set_after_switch = profile->after_switch == AFTER_SWITCH_FUNCTION_SET,
        .ignores_nibble_after_switch = profile->after_switch == AFTER_SWITCH_SPARE_NIBBLE,
        .leeway = lcd->setup.wait_leeway,
        .accept_when_busy = accept_when_busy,
    };
    for (int operation = 0; operation < HD44780_OPERATION_COUNT; operation++) {
        double cycles = operation_cycles(lcd, operation);
        setup->variant.duration[operation] = cycles_to_time(cycles, hz);
        setup->slowest_duration[operation] = cycles_to_time(cycles, lcd->setup.controller->base.slowest_hz);
        setup->ample_wait[operation] = cycles_to_time(cycles, fmin(hz, lcd->setup.controller->base.slowest_hz));
    }
    setup->ample_wait[HD44780_POWER_ON_RESET] = lcd->setup.controller->base.power_on_wait;
}

void character_join(lcdsim *lcd, int chip, bool eight_bit, bool mid_byte)
{
    character_chip *unit = &lcd->state.characters[chip];
    hd44780_assume_running(&unit->chip, eight_bit, lcd->setup.character.has_second_line);
    unit->half_byte_missing = mid_byte;
    unit->init.waking = false;
    unit->text.was_on = true;
}

void character_power_on(lcdsim *lcd, bool accept_when_busy)
{
    const module_situation *situation = &lcd->setup.situation;
    set_up_variant(lcd, accept_when_busy);
    set_up_glass(&lcd->setup.character, lcd->setup.profile);
    lcdsim_time reset_ends = situation->begin + lcd->setup.controller->base.power_on_wait;
    for (int chip = 0; chip < lcd->setup.profile->base.chips; chip++) {
        character_chip *unit = &lcd->state.characters[chip];
        hd44780_power_on(&unit->chip, situation->start == START_POWER_ON ? reset_ends : LONG_AGO);
        unit->wait = (chip_wait){.since = situation->begin, .operation = HD44780_POWER_ON_RESET};
        unit->init.waking = true;
        unit->nibbles.previous_time = LONG_AGO;
        if (situation->start == START_RUNNING) {
            character_join(lcd, chip, situation->wired & LCDSIM_DB_LOW, false);
        }
    }
}

/* ---- Reads ---- */

bus_answer character_answer(const lcdsim *lcd, int chip, lcdsim_time now, bool rs)
{
    const character_chip *unit = &lcd->state.characters[chip];
    const hd44780_variant *variant = &lcd->setup.character.variant;
    lcdsim_pins pins = character_data_pins(unit);
    bool known = rs ? unit->chip.register_state == HD44780_REGISTER_LOADED : unit->chip.address_known;
    lcdsim_pins busy_flag = rs || unit->chip.second_nibble_next ? 0 : HD44780_BUSY_FLAG;
    return (bus_answer){.pins = pins,
                        .high = hd44780_output(&unit->chip, variant, now, rs) & pins,
                        .certain = known ? pins & ~busy_flag : 0,
                        .changes_at = hd44780_next_change(&unit->chip, variant, now)};
}

/* The data bus in a read: what the trace holds, and the model's answer where it holds nothing. */
static uint8_t take_read(lcdsim *lcd, character_chip *unit, lcdsim_time now)
{
    const bus_levels *levels = &lcd->state.bus.levels;
    bool rs = levels->high & LCDSIM_RS;
    lcdsim_pins recorded = character_data_pins(unit) & ~(levels->floating | levels->undefined);
    uint8_t answer = hd44780_output(&unit->chip, &lcd->setup.character.variant, now, rs);
    uint8_t data = (uint8_t)((levels->high & recorded) | (answer & ~recorded));
    unit->byte.recorded |= (uint8_t)(unit->chip.second_nibble_next ? recorded >> 4 : recorded);
    if (!rs && !unit->chip.second_nibble_next && !(data & HD44780_BUSY_FLAG)) {
        /* The real chip may have been faster than its datasheet. */
        unit->chip.busy_until = now < unit->chip.busy_until ? now : unit->chip.busy_until;
        unit->wait.open = false;
        unit->init.seen_ready = true;
    }
    return data;
}

static void report_mismatch(lcdsim *lcd, const character_byte *byte, uint8_t expected)
{
    rule_fires(lcd, RULE_READ_MISMATCH,
               &(occurrence){byte->first_fall, byte->time, .pins = LCDSIM_DB, .chip = byte->chip,
                             .operation = (int)byte->operation, .value = byte->value, .other = expected});
}

/* Within tADD the address may be the old or the new, and may change between the two nibbles. */
static void check_status(lcdsim *lcd, const character_chip *unit, const character_byte *byte)
{
    const hd44780 *chip = &unit->chip;
    if ((byte->value & HD44780_BUSY_FLAG) || !chip->address_known) {
        return;
    }
    bool stepped = chip->busy_with == HD44780_WRITE_DATA || chip->busy_with == HD44780_READ_DATA;
    uint8_t before = stepped ? chip->address_before : chip->address;
    uint8_t halfway = (before & LCDSIM_DB_HIGH) | (chip->address & LCDSIM_DB_LOW);
    uint8_t recorded = unit->byte.recorded;
    if (((byte->value ^ before) & recorded) && ((byte->value ^ halfway) & recorded) &&
        ((byte->value ^ chip->address) & recorded)) {
        report_mismatch(lcd, byte, chip->address);
    }
}

/* What a data read needs to know of the chip from before it. */
typedef struct {
    hd44780_register_state state;
    uint8_t value;
} data_register;

static void check_data_read(lcdsim *lcd, const character_chip *unit, const character_byte *byte, data_register before)
{
    if (before.state == HD44780_REGISTER_STALE) {
        rule_fires(lcd, RULE_STALE_READ,
                   &(occurrence){byte->first_fall, byte->time, .pins = LCDSIM_DB, .chip = byte->chip,
                                 .operation = unit->wait.operation, .value = before.value});
    } else if (before.state == HD44780_REGISTER_LOADED && ((byte->value ^ before.value) & unit->byte.recorded)) {
        report_mismatch(lcd, byte, before.value);
    }
}

/* ---- Waits ---- */

static uint64_t follows_from_losing(hd44780_operation operation)
{
    switch (operation) {
    case HD44780_DISPLAY_CONTROL:
        return RULE_BIT(RULE_DISPLAY_OFF);
    case HD44780_FUNCTION_SET:
        return RULE_BIT(RULE_INIT_SEQUENCE) | RULE_BIT(RULE_INIT_WAIT) | RULE_BIT(RULE_ONE_LINE_MODE) |
               RULE_BIT(RULE_NIBBLE_SLIP) | RULE_BIT(RULE_LATE_FUNCTION_SET) | RULE_BIT(RULE_BAD_ADDRESS) |
               RULE_BIT(RULE_DISPLAY_OFF);
    case HD44780_WRITE_DATA:
    case HD44780_READ_DATA:
        return RULE_BIT(RULE_READ_MISMATCH);
    default:
        return RULE_BIT(RULE_OFF_SCREEN_TEXT) | RULE_BIT(RULE_TEXT_IN_CGRAM) | RULE_BIT(RULE_STALE_READ) |
               RULE_BIT(RULE_READ_MISMATCH);
    }
}

static bool on_four_wires(const lcdsim *lcd)
{
    return (lcd->state.bus.levels.floating & LCDSIM_DB_LOW) == LCDSIM_DB_LOW;
}

static rule_id busy_rule(const character_chip *unit)
{
    return unit->wait.operation == HD44780_POWER_ON_RESET ? RULE_POWER_ON_WAIT : RULE_BUSY;
}

static void report_wait(lcdsim *lcd, rule_id rule, int chip, lcdsim_time now, lcdsim_time needed, sighting how)
{
    const chip_wait *wait = &lcd->state.characters[chip].wait;
    lcd->state.evidence[rule].after |= 1U << wait->operation;
    rule_fires(lcd, rule,
               &(occurrence){wait->since, now, now - wait->since, needed, (lcdsim_pins)LCDSIM_E << chip, how, chip,
                             .operation = wait->operation});
}

static void report_busy(lcdsim *lcd, int chip, lcdsim_time now, bool eight_bit)
{
    const character_chip *unit = &lcd->state.characters[chip];
    rule_id rule = busy_rule(unit);
    lcdsim_time needed = rule == RULE_BUSY ? lcd->setup.character.variant.duration[unit->wait.operation]
                                           : lcd->setup.controller->base.power_on_wait;
    report_wait(lcd, rule, chip, now, needed, eight_bit && on_four_wires(lcd) ? SEEN_ON_FOUR_WIRES : SEEN_PLAINLY);
}

static inline void end_wait(lcdsim *lcd, int chip, lcdsim_time now, const hd44780_outcome *outcome)
{
    chip_wait *wait = &lcd->state.characters[chip].wait;
    wait->open = false;
    if (outcome->excused) {
        return;
    }
    wait_note(lcd->state.shortest_waits, wait, now);
    lcdsim_time slowest = lcd->setup.character.slowest_duration[wait->operation];
    if (now - wait->since + lcd->setup.wait_leeway < slowest && !outcome->met_busy) {
        report_wait(lcd, RULE_SLOW_OSCILLATOR, chip, now, slowest, SEEN_PLAINLY);
    }
}

/* ---- A whole byte ---- */

static void check_instruction(lcdsim *lcd, const character_chip *unit, const character_byte *byte)
{
    uint8_t address = byte->value % HD44780_DDRAM_SPACE;
    bool bad_address = byte->operation == HD44780_SET_DDRAM_ADDRESS && address != unit->chip.address;
    if (bad_address || byte->operation == HD44780_UNDEFINED) {
        rule_fires(lcd, bad_address ? RULE_BAD_ADDRESS : RULE_UNDEFINED_INSTRUCTION,
                   &(occurrence){byte->first_fall, byte->time, .pins = LCDSIM_DB, .chip = byte->chip, .value = address,
                                 .other = unit->chip.two_lines});
    }
}

static inline void check_byte(lcdsim *lcd, character_chip *unit, const character_byte *byte, data_register before)
{
    if (byte->operation == HD44780_WRITE_DATA) {
        unit->wrote_blind |= !unit->chip.address_known;
        unit->wrote_on_four_wires |= !byte->two_nibbles && on_four_wires(lcd);
    } else if (unit->chip.function_sets == 0 || unit->byte.met_busy) {
        return; /* a chip that is not initialised, or is busy, promises nothing */
    } else if (byte->operation == HD44780_READ_STATUS) {
        check_status(lcd, unit, byte);
    } else if (byte->operation == HD44780_READ_DATA) {
        check_data_read(lcd, unit, byte, before);
    } else {
        check_instruction(lcd, unit, byte);
    }
}

static void announce(lcdsim *lcd, const character_chip *unit, const character_byte *byte, bool lost)
{
    lcdsim_transfer transfer = {
        .begin = unit->byte.rose_at == LONG_AGO ? lcd->setup.situation.begin : unit->byte.rose_at,
        .time = byte->time,
        .busy_until = unit->chip.busy_until > byte->time ? unit->chip.busy_until : byte->time,
        .operation = operation_of_levels(lcd->state.bus.levels.high),
        .location = {byte->chip, byte->in_cgram ? LCDSIM_CGRAM : LCDSIM_DDRAM, byte->address},
        .value = byte->value,
        .two_nibbles = byte->two_nibbles,
        .lone_nibble = !byte->two_nibbles && on_four_wires(lcd),
        .lost = lost,
    };
    lcd->listener.on_transfer(lcd->listener.context, &transfer);
}

static inline void byte_executed(lcdsim *lcd, character_chip *unit, const character_byte *byte, data_register before)
{
    if (!unit->init.settled || byte->operation == HD44780_FUNCTION_SET) {
        init_observe(lcd, byte);
    }
    if (!byte->stray) {
        check_byte(lcd, unit, byte, before);
        text_observe(lcd, byte);
    }
    if (byte->operation != HD44780_READ_STATUS && byte->operation != HD44780_UNDEFINED) {
        unit->wait = (chip_wait){byte->time, (int)byte->operation, .open = unit->byte.rose_at != LONG_AGO};
    }
}

static inline void byte_completes(lcdsim *lcd, character_byte *byte, data_register before, bool lost)
{
    character_chip *unit = &lcd->state.characters[byte->chip];
    bool untimed = unit->byte.rose_at == LONG_AGO;
    byte->stray = unit->init.waking && (untimed || init_looks_stray(byte));
    if (byte->two_nibbles) {
        lcdsim_pins differing = (unit->byte.first_levels ^ lcd->state.bus.levels.high) & (LCDSIM_RS | LCDSIM_RW);
        byte->stray |= nibbles_observe(lcd, byte, differing, unit->byte.met_busy);
    }
    if (!lost) {
        byte_executed(lcd, unit, byte, before);
    } else if (!untimed) {
        evidence *kept = &lcd->state.evidence[busy_rule(unit)];
        kept->lost++;
        kept->explains |= follows_from_losing(byte->operation);
    }
    lcd->state.transfers += !untimed;
    if (lcd->listener.on_transfer) {
        announce(lcd, unit, byte, lost);
    }
}

void character_pulse(lcdsim *lcd, int chip, const pulse *seen)
{
    character_chip *unit = &lcd->state.characters[chip];
    if (unit->half_byte_missing) {
        unit->half_byte_missing = false;
        return;
    }
    lcdsim_pins levels = lcd->state.bus.levels.high;
    bool rs = levels & LCDSIM_RS;
    bool rw = levels & LCDSIM_RW;
    if (!unit->chip.second_nibble_next) {
        unit->byte = (byte_in_progress){.rose_at = seen->rose_at, .first_fall = seen->time, .first_levels = levels};
    }
    uint8_t data = rw ? take_read(lcd, unit, seen->time) : (uint8_t)levels;
    data_register before = {unit->chip.register_state, unit->chip.data_register};
    character_byte byte = {unit->byte.first_fall,
                           seen->time,
                           chip,
                           .address = unit->chip.address,
                           .in_cgram = unit->chip.in_cgram,
                           .two_nibbles = !unit->chip.eight_bit};
    hd44780_outcome outcome = hd44780_strobe(&unit->chip, &lcd->setup.character.variant, seen->time, rs, rw, data);
    if (unit->wait.open && (rs || !rw)) {
        end_wait(lcd, chip, seen->time, &outcome);
    }
    if (outcome.met_busy && !unit->byte.met_busy && seen->rose_at != LONG_AGO) {
        unit->byte.met_busy = true;
        report_busy(lcd, chip, seen->time, !byte.two_nibbles);
    }
    if (outcome.complete) {
        byte.operation = outcome.operation;
        byte.value = outcome.value;
        byte_completes(lcd, &byte, before, outcome.lost);
    }
}
