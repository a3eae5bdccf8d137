/* Single violations. A bad trace has millions, so they are not stored but found again by replaying its trouble spots.
 * A violation's instant is the end of what was measured. */
#ifndef VIEWER_VIOLATIONS_H
#define VIEWER_VIOLATIONS_H

#include "viewer/model/player.h"

enum {
    MAX_VIOLATIONS_SHOWN = 256
};

typedef struct {
    lcdsim_violation items[MAX_VIOLATIONS_SHOWN];
    size_t count;
} violation_set;

/* Those that touch a stretch of time. False if there are too many to list. */
bool violations_between(player *deck, lcdsim_time from, lcdsim_time to, violation_set *found);
/* A rule's nearest violation strictly after `time`, or before it if `direction` is negative. */
bool violation_beyond(player *deck, const lcdsim_rule *rule, lcdsim_time time, int direction, lcdsim_violation *found);
/* Marks each column that has trouble in it with the bits of the rules broken. */
void trouble_columns(const recording *run, const time_axis *axis, uint64_t *columns);

#endif
