/* The opening of a trace, which is read ahead so that the start can be worked out before the replay. */
#ifndef TRACE_OPENING_H
#define TRACE_OPENING_H

#include <lcdsim/trace.h>

/* The first few thousand edges, mapped to pins; at least one. Valid until the first lcdsim_trace_read().
 * In these and all later edges, a pin that is not wired is released, and a tied pin has its level. */
const lcdsim_edge *trace_opening(const lcdsim_trace *trace, size_t *count);

#endif
