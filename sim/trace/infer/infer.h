/* Works out from the traffic which signal is which pin, where the names do not say.
 *
 *     channels.c  the signals to look at       digest.c   keeps what is new in the pulses
 *     i2c.c       SCL and SDA                  habits.c   how like a driver's traffic a reading of them is
 *     parallel.c  tries each channel as E      search.c   the likeliest reading, and its lead over all others
 *     pulses.c    the bus as one E sees it     selects.c  the chip selects
 *
 * A wrong map would blame the firmware for faults that it does not have, so whatever is in doubt is refused. */
#ifndef TRACE_INFER_H
#define TRACE_INFER_H

#include "trace/edge_stream.h"

enum {
    INFERENCE_EDGES = 1 << 18 /* that are looked at */
};

/* The opening of a trace, with channel n on bit n of each edge. */
typedef struct {
    const channel_set *channels;
    const lcdsim_edge *edges;
    size_t count;
    const lcdsim_description *description;
    const pin_map *known; /* from the option and the names */
} recording;

typedef struct {
    pin_map map;       /* the known pins, and those that are clear */
    lcdsim_pins doubt; /* the pins that are not; none if the map is whole */
    dormancy dormant;
} inference;

/* Every bit of every signal. False if there are more than a reader can watch. */
bool channels_collect(const signal_list *signals, channel_set *channels);
/* The channel that a signal is on; -1 for a tie. */
int channel_of(const channel_set *channels, signal_bit wire);

/* Fails only if there is no memory. */
bool infer_pins(const recording *opening, bool only_i2c, inference *result, lcdsim_error *error);
/* Says what is in doubt, what is not, and how busy each signal is. */
bool inference_refuse(const recording *opening, const inference *result, const char *path, lcdsim_error *error);

/* ---- The parts. Each leaves `result` alone unless it finds such a bus, and returns how many it found. ---- */

int infer_i2c(const recording *opening, inference *result);
/* -1 if there is no memory. */
int infer_parallel(const recording *opening, inference *result);

#endif
