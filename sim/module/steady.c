#include "module/steady.h"

#include "module/module.h"

/* ---- Text, on a character module ---- */

static bool takes_text_steadily(const lcdsim *lcd, const character_chip *unit)
{
    const hd44780 *chip = &unit->chip;
    bool mid_other_byte =
        chip->second_nibble_next && (unit->byte.met_busy || unit->byte.rose_at == LONG_AGO ||
                                     (unit->byte.first_levels & (LCDSIM_RS | LCDSIM_RW)) != LCDSIM_RS);
    bool has_its_wires = !chip->eight_bit || !(lcd->state.bus.levels.floating & LCDSIM_DB_LOW);
    return unit->init.settled && !unit->init.waking && !unit->half_byte_missing && !chip->just_switched &&
           !chip->in_cgram && chip->address_known && !mid_other_byte && has_its_wires &&
           nibbles_are_steady(&unit->nibbles) && text_is_steady(&unit->text, chip) && !lcd->listener.on_transfer;
}

static inline bool wait_is_ample(const lcdsim *lcd, const chip_wait *wait, lcdsim_time now)
{
    lcdsim_time length = now - wait->since;
    return length >= lcd->state.shortest_waits[wait->operation].length &&
           length >= lcd->setup.character.ample_wait[wait->operation];
}

static inline bool begin_character(lcdsim *lcd, character_chip *unit, lcdsim_pins high, lcdsim_time rose_at,
                                   lcdsim_time now)
{
    if (!wait_is_ample(lcd, &unit->wait, now) || !lcd->setup.character.on_glass[0][unit->chip.address]) {
        return false;
    }
    unit->wait.open = false;
    unit->byte = (byte_in_progress){.rose_at = rose_at, .first_fall = now, .first_levels = high};
    return true;
}

static inline void finish_character(lcdsim *lcd, character_chip *unit, uint8_t code, lcdsim_time now)
{
    text_observe_steady(&unit->text, code);
    hd44780_write_data(&unit->chip, &lcd->setup.character.variant, now, code);
    unit->wait = (chip_wait){now, HD44780_WRITE_DATA, .open = true};
    lcd->state.transfers++;
}

static inline bool write_text(lcdsim *lcd, lcdsim_pins high, lcdsim_time rose_at, lcdsim_time now)
{
    character_chip *unit = &lcd->state.characters[0];
    hd44780 *chip = &unit->chip;
    if (chip->second_nibble_next) {
        if (!lcd->setup.character.on_glass[0][chip->address] ||
            !nibbles_observe_steady(&unit->nibbles, unit->byte.first_fall, now)) {
            return false;
        }
        chip->second_nibble_next = false;
        finish_character(lcd, unit, (uint8_t)(chip->first_nibble | (high & LCDSIM_DB_HIGH) >> 4), now);
    } else if (!begin_character(lcd, unit, high, rose_at, now)) {
        return false;
    } else if (chip->eight_bit) {
        finish_character(lcd, unit, (uint8_t)high, now);
    } else {
        chip->second_nibble_next = true;
        chip->first_nibble = high & LCDSIM_DB_HIGH;
    }
    return true;
}

/* ---- Dots, on one chip of a graphic module ---- */

static inline bool write_dots(lcdsim *lcd, unsigned chips, lcdsim_pins high, lcdsim_time now)
{
    const ks0108_variant *variant = &lcd->setup.graphics.variant;
    graphic_chip *unit = &lcd->state.graphics[__builtin_ctz(chips)];
    ks0108 *chip = &unit->chip;
    lcdsim_time wait = now - unit->wait.since;
    bool ordinary = !(chips & (chips - 1)) && (high & LCDSIM_RS) && unit->writes && chip->page_known && chip->y_known &&
                    !chip->in_reset && !lcd->listener.on_transfer;
    if (!ordinary || wait < variant->most_busy || wait < lcd->state.shortest_waits[unit->wait.operation].length) {
        return false;
    }
    ks0108_strobe(chip, variant, now, true, false, (uint8_t)high);
    unit->wait = (chip_wait){now, KS0108_WRITE_DATA, .open = true};
    unit->writes++;
    lcd->state.transfers++;
    return true;
}

/* ---- The bus ---- */

static inline bool pulse_is_ample(const lcdsim *lcd, lcdsim_time rose_at, lcdsim_time now)
{
    const bus_state *bus = &lcd->state.bus;
    const strobe_state *line = &bus->strobes[0];
    const lcdsim_time *notable = bus->notable_below;
    lcdsim_time cycle = lcd->setup.bus.cycle_from_fall ? now - line->last_fall : rose_at - line->last_rise;
    lcdsim_time data_due = lcd->setup.bus.data_setup_to_rise ? rose_at : now;
    return now - rose_at >= notable[RULE_E_HIGH] && cycle >= notable[RULE_E_CYCLE] &&
           rose_at - line->last_fall >= notable[RULE_E_LOW] &&
           rose_at - bus->address_changed_at >= notable[RULE_ADDRESS_SETUP] &&
           data_due - bus->high_data_changed_at >= notable[RULE_DATA_SETUP] &&
           data_due - bus->low_data_changed_at >= notable[RULE_DATA_SETUP];
}

static inline void note_pulse(lcdsim *lcd, lcdsim_time rose_at, lcdsim_time now)
{
    bus_state *bus = &lcd->state.bus;
    bus->strobes[0].rose_at = bus->strobes[0].last_rise = rose_at;
    bus->strobes[0].last_fall = bus->address_held_since = bus->data_held_since = now;
    bus->held_data = lcd->setup.graphic ? LCDSIM_DB : character_data_pins(&lcd->state.characters[0]);
}

/* A hold that is ample stays open, as any later change can only find it longer. */
static inline bool move_pins(bus_state *bus, lcdsim_pins moved, lcdsim_time now)
{
    if ((moved & LCDSIM_DB) && now - bus->data_held_since < bus->notable_below[RULE_DATA_HOLD]) {
        return false;
    }
    if (moved & ADDRESS_PINS) {
        if (now - bus->address_held_since < bus->notable_below[RULE_ADDRESS_HOLD]) {
            return false;
        }
        bus->address_changed_at = now;
        bus->last_address_change = moved & ADDRESS_PINS;
    }
    bus->low_data_changed_at = moved & LCDSIM_DB_LOW ? now : bus->low_data_changed_at;
    bus->high_data_changed_at = moved & LCDSIM_DB_HIGH ? now : bus->high_data_changed_at;
    bus->levels.high ^= moved;
    return true;
}

/* Both sets of pins as one number, so that one comparison covers them. */
static inline uint64_t pins_of(const lcdsim_edge *edge)
{
    return (uint64_t)edge->released << 32 | edge->high;
}

/* Returns whether text can be taken steadily afterwards. */
static __attribute__((noinline)) bool pass_to_chips(lcdsim *lcd, lcdsim_time rose_at, lcdsim_time now)
{
    if (lcd->setup.graphic) {
        lcdsim_pins high = lcd->state.bus.levels.high;
        unsigned chips = graphic_chips_selected(&lcd->setup.graphics, high);
        if (!write_dots(lcd, chips, high, now)) {
            graphic_pulse(lcd, chips, &(pulse){rose_at, now});
        }
        return false;
    }
    character_pulse(lcd, 0, &(pulse){rose_at, now});
    return takes_text_steadily(lcd, &lcd->state.characters[0]);
}

const lcdsim_edge *steady_feed(lcdsim *lcd, const lcdsim_edge *edge, const lcdsim_edge *end)
{
    bus_state *bus = &lcd->state.bus;
    uint64_t pins = pins_of(edge - 1);
    uint64_t movable = (LCDSIM_DB | LCDSIM_RS | SELECTS) & lcd->setup.bus.pins & ~edge[-1].released;
    bool takes_text = !lcd->setup.graphic && takes_text_steadily(lcd, &lcd->state.characters[0]);
    while (edge + 1 < end) {
        uint64_t moved = pins_of(edge) ^ pins;
        if (moved != LCDSIM_E) {
            if ((moved & ~movable) || !move_pins(bus, (lcdsim_pins)moved, edge->time)) {
                break;
            }
            pins ^= moved;
            edge++;
            continue;
        }
        lcdsim_time rose_at = edge[0].time;
        lcdsim_time now = edge[1].time;
        lcdsim_pins high = bus->levels.high;
        if (pins_of(edge + 1) != pins || !pulse_is_ample(lcd, rose_at, now) ||
            (lcd->setup.graphic && !graphic_chips_selected(&lcd->setup.graphics, high))) {
            break;
        }
        note_pulse(lcd, rose_at, now);
        if (!takes_text || !(high & LCDSIM_RS) || !write_text(lcd, high, rose_at, now)) {
            takes_text = pass_to_chips(lcd, rose_at, now);
        }
        edge += 2;
    }
    return edge;
}
