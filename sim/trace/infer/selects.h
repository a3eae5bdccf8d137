/* The chip selects of a graphic module whose other pins are known. */
#ifndef TRACE_INFER_SELECTS_H
#define TRACE_INFER_SELECTS_H

#include "trace/infer/pulses.h"

/* Wires the selects that the map lacks, if it is clear which they are. */
void infer_selects(const recording *opening, const pulse_train *train, pin_map *map);

#endif
