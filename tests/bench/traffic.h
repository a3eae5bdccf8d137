/* The benchmark's traffic: a BC1602A on a 4-bit bus is initialised and then written over, a screen at a time, with
 * random text. The last screen is always the same. */
#ifndef BENCH_TRAFFIC_H
#define BENCH_TRAFFIC_H

#include <lcdsim/lcdsim.h>

#define TRAFFIC_TOP_ROW "benchmark trace "
#define TRAFFIC_BOTTOM_ROW "ends right here."

typedef struct {
    long screens;
    bool faulty; /* every pulse is too short, too soon after the last and after its data, and meets a busy chip */
    /* Called for each change of the pins, which all start low. */
    void (*change)(void *context, lcdsim_time time, lcdsim_pins high);
    void *context;
} traffic;

/* Returns the time at which the traffic ends. */
lcdsim_time traffic_play(const traffic *plan);

#endif
