/* From a count of ticks or samples to picoseconds, with no drift however long the count runs. */
#ifndef TRACE_TICKS_H
#define TRACE_TICKS_H

#include <lcdsim/lcdsim.h>

enum {
    FEMTOSECONDS_A_PICOSECOND = 1000
};

typedef struct {
    uint64_t whole;        /* a tick's whole picoseconds */
    double fraction;       /* and the rest */
    uint64_t femtoseconds; /* or, if not 0, the tick exactly */
    uint64_t most;         /* the largest count whose time is in range */
} tick_length;

/* `hz` is as lcdsim_parse_frequency() gives it. */
tick_length ticks_at_rate(double hz);
/* From 1 to 10^18. */
tick_length ticks_of_femtoseconds(uint64_t femtoseconds);

/* `count` must not be above `tick->most`. */
static inline lcdsim_time ticks_time(const tick_length *tick, uint64_t count)
{
    if (tick->femtoseconds) {
        return (lcdsim_time)((count * tick->femtoseconds + FEMTOSECONDS_A_PICOSECOND / 2) / FEMTOSECONDS_A_PICOSECOND);
    }
    lcdsim_time time = (lcdsim_time)(count * tick->whole);
    if (tick->fraction > 0) {
        lcdsim_time half_picoseconds = (lcdsim_time)((double)(int64_t)count * tick->fraction * 2);
        time += (half_picoseconds + 1) / 2;
    }
    return time;
}

#endif
