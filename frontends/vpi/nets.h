/* The wrapper's nets: what the design drives on them, told apart from what the module does. */
#ifndef VPI_NETS_H
#define VPI_NETS_H

#include "vpi/simulator.h"

#include <lcdsim/inspect.h>

typedef struct {
    vpiHandle control, db;       /* read */
    vpiHandle answer, unsettled; /* written */
    lcdsim_answer driving;
} nets;

/* The design's side of every pin, as lcdsim_drive() takes it, with no time. */
lcdsim_edge nets_read(const nets *wires);
/* False if the module was driving that already. */
bool nets_drive(nets *wires, const lcdsim_answer *answer);

#endif
