/* A progress bar on standard error. It appears only on a terminal, and only once the work has taken a second. */
#ifndef COMMON_PROGRESS_H
#define COMMON_PROGRESS_H

#include <lcdsim/lcdsim.h>

typedef struct {
    bool enabled, shown;
    double next_draw; /* seconds on the monotonic clock */
} progress;

progress progress_begin(bool wanted);
/* `share` runs from 0 to 1, and is negative if unknown. `reached` is the simulated time. */
void progress_update(progress *bar, double share, lcdsim_time reached);
void progress_end(progress *bar);

#endif
