/* What the end of a run shows of a graphic module: display-off, chip-unused and uninitialised-ram. */
#include "module/module.h"

static void conclude_display(const lcdsim *lcd, int chip, evidence *all)
{
    const graphic_chip *unit = &lcd->state.graphics[chip];
    int unknown = 0;
    bool has_content = false;
    for (int address = 0; address < KS0108_RAM_SIZE; address++) {
        unknown += !unit->chip.ram_known[address];
        has_content |= unit->chip.ram[address] != 0;
    }
    if (unit->chip.display_on && unknown && lcd->setup.situation.start != START_RUNNING) {
        evidence *kept = &all[RULE_UNINITIALISED_RAM];
        evidence_add(kept, &(occurrence){unit->switched_on_at, unit->switched_on_at, .chip = chip});
        kept->first.value += unknown;
    } else if (!unit->chip.display_on && has_content && unit->times_switched_off < OFTEN_SWITCHED_OFF) {
        lcdsim_time at = unit->times_switched_off ? unit->switched_off_at : unit->first_written_at;
        sighting how = unit->times_switched_off ? SEEN_AFTER_SWITCHING_OFF : SEEN_PLAINLY;
        evidence_add(&all[RULE_DISPLAY_OFF], &(occurrence){at, at, .how = how, .chip = chip});
    }
}

void graphic_conclude(const lcdsim *lcd, evidence *all)
{
    int chips = lcd->setup.profile->base.chips;
    uint64_t writes = 0;
    for (int chip = 0; chip < chips; chip++) {
        conclude_display(lcd, chip, all);
        writes += lcd->state.graphics[chip].writes;
    }
    /* A short stretch from the middle of a run may well update one chip only. */
    bool long_enough =
        lcd->setup.situation.start == START_RUNNING ? writes >= KS0108_RAM_SIZE : lcd->state.transfers > 0;
    for (int chip = 0; chip < chips && long_enough; chip++) {
        if (!lcd->state.graphics[chip].selected) {
            evidence_add(&all[RULE_CHIP_UNUSED], &(occurrence){lcd->state.now, lcd->state.now, .chip = chip});
        }
    }
}
