#include "viewer/model/crystal.h"

#include "common/terminal.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* RAM is looked at this often, for all the rows that are scanned meanwhile. */
#define STEP LCDSIM_MS

enum {
    /* A seek follows the glass for this many response times, after which 0.1% is left of what it showed before... */
    RESPONSE_TIMES_REMEMBERED = 3,
    /* ...but for no longer than these allow, so that it stays quick. */
    MOST_STEPS = 1500,
    MOST_EDGES = 200000
};

static size_t dot_count(const lcdsim_description *module)
{
    return (size_t)module->width * (size_t)module->height;
}

bool crystal_open(crystal *glass, const recording *run, lcdsim_error *error)
{
    *glass = (crystal){.scanned = calloc((size_t)run->description->height, sizeof *glass->scanned),
                       .drive = calloc(dot_count(run->description), sizeof *glass->drive),
                       .level = calloc(dot_count(run->description), sizeof *glass->level)};
    if (!glass->scanned || !glass->drive || !glass->level) {
        return fail_with(error, "out of memory");
    }
    return player_open(&glass->deck, run, error);
}

void crystal_close(crystal *glass)
{
    player_close(&glass->deck);
    free(glass->scanned);
    free(glass->drive);
    free(glass->level);
    *glass = (crystal){0};
}

/* The share of the way that is still to go. From 10% to 90% leaves a ninth. */
static float remaining(lcdsim_time elapsed, lcdsim_time response)
{
    return response > 0 ? powf(9, -(float)elapsed / (float)response) : 0;
}

static float relaxed(float level, bool driven, float rise, float fall)
{
    return driven ? 1 - (1 - level) * rise : level * fall;
}

/* Brings a row's levels to `time`, under the drive that it has. */
static void relax_row(crystal *glass, int y, lcdsim_time time)
{
    const lcdsim_description *module = glass->deck.run->description;
    float rise = remaining(time - glass->scanned[y], module->rise_time);
    float fall = remaining(time - glass->scanned[y], module->fall_time);
    const uint8_t *drive = glass->drive + y * module->width;
    float *level = glass->level + y * module->width;
    for (int x = 0; x < module->width; x++) {
        level[x] = relaxed(level[x], drive[x], rise, fall);
    }
    glass->scanned[y] = time;
}

static void start_settled(crystal *glass, lcdsim_time time)
{
    const lcdsim_description *module = glass->deck.run->description;
    const lcdsim_dots *dots = lcdsim_get_scanned_glass(player_seek(&glass->deck, time));
    for (size_t i = 0; i < dot_count(module); i++) {
        glass->drive[i] = dots->on[i];
        glass->level[i] = dots->on[i];
    }
    for (int y = 0; y < module->height; y++) {
        glass->scanned[y] = time;
    }
    glass->time = time;
    glass->started = true;
}

static void scan_step(crystal *glass)
{
    lcdsim *lcd = player_seek(&glass->deck, glass->time);
    const lcdsim_dots *dots = lcdsim_get_scanned_glass(lcd);
    size_t width = (size_t)dots->width;
    for (int y = 0; y < dots->height; y++) {
        uint8_t *drive = glass->drive + (size_t)y * width;
        const uint8_t *wanted = dots->on + (size_t)y * width;
        if (memcmp(drive, wanted, width) == 0) {
            continue;
        }
        lcdsim_time scan = lcdsim_next_scan(lcd, y, glass->time);
        if (scan < glass->time + STEP) {
            relax_row(glass, y, scan);
            memcpy(drive, wanted, width);
        }
    }
    glass->time += STEP;
}

/* Steps are counted from the start of the recording, so that an instant looks the same however it was reached. */
static lcdsim_time earliest_of_use(const recording *run, lcdsim_time time)
{
    const lcdsim_description *module = run->description;
    lcdsim_time response = module->rise_time > module->fall_time ? module->rise_time : module->fall_time;
    lcdsim_time from = time - clamp_time(RESPONSE_TIMES_REMEMBERED * response, 0, MOST_STEPS * STEP);
    size_t edges = edge_log_count_until(&run->inputs, time);
    lcdsim_time affordable = edges > MOST_EDGES ? edge_log_cursor(&run->inputs, edges - MOST_EDGES).edge.time : from;
    from = clamp_time(from > affordable ? from : affordable, run->begin, time);
    return run->begin + round_down(from - run->begin, STEP);
}

void crystal_levels(crystal *glass, lcdsim_time time, uint8_t *levels)
{
    const lcdsim_description *module = glass->deck.run->description;
    lcdsim_time from = earliest_of_use(glass->deck.run, time);
    if (!glass->started || glass->time < from || time < glass->time) {
        start_settled(glass, from);
    }
    while (glass->time + STEP <= time) {
        scan_step(glass);
    }
    for (int y = 0; y < module->height; y++) {
        float rise = remaining(time - glass->scanned[y], module->rise_time);
        float fall = remaining(time - glass->scanned[y], module->fall_time);
        for (int i = y * module->width; i < (y + 1) * module->width; i++) {
            levels[i] = (uint8_t)lrintf(UINT8_MAX * relaxed(glass->level[i], glass->drive[i], rise, fall));
        }
    }
}
