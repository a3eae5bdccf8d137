/* Opening, closing and copying a module, and feeding it recorded edges. */
#include "module/module.h"

#include "support/error.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

lcdsim_time cycles_to_time(double cycles, double hz)
{
    return llround(cycles * (double)LCDSIM_S / hz);
}

bool module_needs(lcdsim *lcd, unsigned part)
{
    live_settle(lcd);
    bool stale = !(lcd->answers.fresh & part);
    lcd->answers.fresh |= part;
    return stale;
}

lcdsim *module_new(const lcdsim_description *description, const lcdsim_options *options,
                   const module_situation *situation, lcdsim_error *error)
{
    lcdsim *lcd = calloc(1, sizeof *lcd);
    if (!lcd) {
        error_out_of_memory(error);
        return NULL;
    }
    lcd->setup = (module_setup){.profile = module_profile_of(description),
                                .controller = controller_profile_of(description->controller),
                                .situation = *situation,
                                .graphic = description->family == LCDSIM_GRAPHIC,
                                .strict = options->strict,
                                .waived = options->waived,
                                .wait_leeway = leeway_of(situation->resolution)};
    lcd->state.now = situation->begin;
    if (lcd->setup.graphic) {
        graphic_power_on(lcd, options->accept_when_busy);
    } else {
        character_power_on(lcd, options->accept_when_busy);
    }
    bus_power_on(lcd);
    waits_reset(lcd);
    live_reset(lcd);
    backpack_power_on(&lcd->state.backpack, &lcd->setup.profile->backpack);
    return lcd;
}

lcdsim *lcdsim_open_described(const lcdsim_description *description, const lcdsim_options *options, lcdsim_error *error)
{
    options = options_or_defaults(options);
    bool backpack = description->family == LCDSIM_CHARACTER && (options->backpack || options->i2c_address);
    module_situation live = {.wired = backpack ? I2C_PINS : description->pins,
                             .start = options->start == START_AUTO ? START_POWER_ON : options->start,
                             .behind_backpack = backpack};
    return module_new(description, options, &live, error);
}

lcdsim *lcdsim_open(const char *module, const lcdsim_options *options, lcdsim_error *error)
{
    lcdsim_description *description = lcdsim_description_load(module, options, error);
    lcdsim *lcd = description ? lcdsim_open_described(description, options, error) : NULL;
    if (!lcd) {
        lcdsim_description_free(description);
        return NULL;
    }
    lcd->owned_description = description;
    return lcd;
}

void lcdsim_close(lcdsim *lcd)
{
    if (lcd) {
        lcdsim_record_finish(lcd, NULL);
        lcdsim_description_free(lcd->owned_description);
        free(lcd);
    }
}

const lcdsim_description *lcdsim_get_description(const lcdsim *lcd)
{
    return &lcd->setup.profile->base;
}

void lcdsim_listen(lcdsim *lcd, const lcdsim_listener *listener)
{
    lcd->listener = listener ? *listener : (lcdsim_listener){0};
}

lcdsim_status lcdsim_feed(lcdsim *lcd, const lcdsim_edge *edges, size_t count)
{
    lcdsim_time latest = lcd->state.now;
    bool backwards = false;
    for (size_t i = 0; i < count; i++) {
        backwards |= edges[i].time < latest;
        latest = edges[i].time;
    }
    if (backwards || latest >= LCDSIM_TIME_MAX) {
        return backwards ? LCDSIM_TIME_BACKWARDS : LCDSIM_TIME_OUT_OF_RANGE;
    }
    if (lcd->setup.situation.behind_backpack) {
        backpack_feed(lcd, edges, count);
    } else {
        bus_feed(lcd, edges, count);
    }
    lcd->state.now = latest;
    lcd->answers.fresh = 0;
    return LCDSIM_OK;
}

size_t lcdsim_snapshot_size(const lcdsim *lcd)
{
    return sizeof lcd->state;
}

void lcdsim_snapshot_save(lcdsim *lcd, void *snapshot)
{
    memcpy(snapshot, &lcd->state, sizeof lcd->state);
}

void lcdsim_snapshot_restore(lcdsim *lcd, const void *snapshot)
{
    memcpy(&lcd->state, snapshot, sizeof lcd->state);
    lcd->answers.fresh = 0;
}

lcdsim *lcdsim_clone(lcdsim *lcd, lcdsim_error *error)
{
    lcdsim *clone = calloc(1, sizeof *clone);
    if (!clone) {
        error_out_of_memory(error);
        return NULL;
    }
    live_settle(lcd);
    clone->setup = lcd->setup;
    clone->state = lcd->state;
    live_reset(clone);
    return clone;
}
