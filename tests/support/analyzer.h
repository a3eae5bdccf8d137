/* A made-up logic analyzer. A test sets the pins as a driver would; they are saved on shuffled channels whose names say
 * nothing, among channels that carry other things. */
#ifndef TESTS_ANALYZER_H
#define TESTS_ANALYZER_H

#include <lcdsim/trace.h>

enum {
    ANALYZER_EDGES = 400000,
    ANALYZER_CHANNELS = 24,
    UNRELATED = -1
};

typedef struct {
    uint64_t seed;
    lcdsim_edge edges[ANALYZER_EDGES];
    size_t count;
    int pin_on[ANALYZER_CHANNELS]; /* the bit number, or UNRELATED */
    int channels;
    bool in_order; /* set it to leave the channels unshuffled */
} analyzer;

void analyzer_start(analyzer *self, uint64_t seed, lcdsim_pins high);
/* After `delay`, the pins in `pins` take their levels from `high`. */
void analyzer_set(analyzer *self, lcdsim_time delay, lcdsim_pins pins, lcdsim_pins high);
/* Saves the edges from `first` on as a VCD of signals ch0, ch1, ..., and returns its path. */
const char *analyzer_save(analyzer *self, size_t first, lcdsim_pins probed, int unrelated);
/* "ch3" */
const char *analyzer_channel(const analyzer *self, lcdsim_pins pin);

#endif
