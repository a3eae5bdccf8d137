/* Writing a live run as a VCD. */
#ifndef MODULE_RECORD_H
#define MODULE_RECORD_H

#include <lcdsim/trace.h>

typedef struct recorder recorder;

void record_edge(recorder *out, const lcdsim_edge *edge);

#endif
