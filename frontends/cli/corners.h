/* The corners of a sweep: a module for each controller, supply and oscillator, and how each came out. */
#ifndef CLI_CORNERS_H
#define CLI_CORNERS_H

#include "common/playback.h"

enum {
    SPEED_COUNT = 3,
    MAX_CORNERS = 64 * SPEED_COUNT
};

extern const char *const speed_names[SPEED_COUNT];

typedef struct {
    lcdsim_description *description;
    lcdsim *lcd;
} corner;

/* The corners of one controller and supply stand together, slowest first. */
typedef struct {
    corner corners[MAX_CORNERS];
    lcdsim *modules[MAX_CORNERS];
    size_t count;
    lcdsim *reference; /* the module as described */
    bool strict;
} corner_set;

/* How a corner's screen differs from the reference's. */
typedef struct {
    int dots;
    int left, top, right, bottom;
    int row; /* the first whose text differs, or -1 */
} screen_change;

/* Adds the corners to the playback. Says on standard error why it failed. Close the set either way. */
bool corners_open(corner_set *set, playback *player, const arguments *given);
void corners_close(corner_set *set);

/* Whether the finding says nothing about this corner. */
bool corner_excuses(const corner_set *set, const corner *one, const lcdsim_finding *finding);
bool corner_fails_on(const corner_set *set, const corner *one, const lcdsim_finding *finding);
bool corner_passed(const corner_set *set, const corner *one);
screen_change corner_screen_change(const corner_set *set, const corner *one);

#endif
