/* The sample period of a capture that does not state its rate. */
#ifndef TRACE_RESOLUTION_H
#define TRACE_RESOLUTION_H

#include <lcdsim/trace.h>

/* The longest period of which every interval between the edges is a multiple, allowing for times that were rounded to
 * `time_step`. It errs on the long side, which leaves a limit undetermined and never fails it wrongly. */
lcdsim_time resolution_estimate(const lcdsim_edge *edges, size_t count, lcdsim_time time_step);

#endif
