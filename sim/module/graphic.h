/* KS0108 chips on the bus: each pulse goes to the chips that it selects, and is checked against what they were doing.
 */
#ifndef MODULE_GRAPHIC_H
#define MODULE_GRAPHIC_H

#include "ks0108.h"
#include "module/bus.h"
#include "module/waits.h"
#include "rules/evidence.h"

enum {
    SELECT_CODES = SELECTS / LCDSIM_CS1 + 1
};

typedef struct {
    ks0108_variant variant;
    uint8_t chips_by_selects[SELECT_CODES];
} graphic_setup;

typedef struct {
    ks0108 chip;
    chip_wait wait;
    bool selected;    /* ever */
    bool wrote_blind; /* before the page and Y were known */
    uint64_t writes;
    lcdsim_time first_written_at, switched_on_at, switched_off_at;
    int times_switched_off;
} graphic_chip;

static inline unsigned graphic_chips_selected(const graphic_setup *setup, lcdsim_pins high)
{
    return setup->chips_by_selects[(high & SELECTS) / LCDSIM_CS1];
}

void graphic_power_on(lcdsim *lcd, bool accept_when_busy);
void graphic_pulse(lcdsim *lcd, unsigned chips, const pulse *seen);
void graphic_set_reset(lcdsim *lcd, lcdsim_time now, bool in_reset);
bus_answer graphic_answer(const lcdsim *lcd, int chip, lcdsim_time now, bool rs);
/* Adds display-off, chip-unused and uninitialised-ram, as they would be if the run ended now. */
void graphic_conclude(const lcdsim *lcd, evidence *all);

#endif
