/* Every edge of a trace, in about six bytes each, with an index to find one by time and to skip runs of them. */
#ifndef VIEWER_EDGE_LOG_H
#define VIEWER_EDGE_LOG_H

#include "viewer/model/axis.h"
#include "viewer/model/list.h"

#include <lcdsim/trace.h>

enum {
    BLOCK_EDGES = 64
};

/* All zeros is an empty log. */
typedef struct {
    list bytes, blocks;
    size_t count;
    lcdsim_edge last;
    lcdsim_pins changed; /* the pins that ever did */
} edge_log;

typedef struct {
    const edge_log *log;
    size_t index, offset; /* of the next edge */
    lcdsim_edge edge;     /* the one before it; at the start, the opening levels */
} edge_cursor;

/* One pixel's width of a waveform: the pins that changed in it, and the levels at its end. */
typedef struct {
    lcdsim_pins changed, high, released;
} wave_column;

/* False if there is no memory. Times must not decrease. */
bool edge_log_add(edge_log *log, const lcdsim_edge *edge);
void edge_log_free(edge_log *log);
size_t edge_log_bytes(const edge_log *log);

/* How many edges lie at or before `time`. */
size_t edge_log_count_until(const edge_log *log, lcdsim_time time);
edge_cursor edge_log_cursor(const edge_log *log, size_t index);
/* Moves on to the next edge, which must exist. */
void edge_cursor_step(edge_cursor *cursor);

/* Fills in one column a pixel. The work depends on the width far more than on the number of edges. */
void edge_log_columns(const edge_log *log, const time_axis *axis, wave_column *columns);

#endif
