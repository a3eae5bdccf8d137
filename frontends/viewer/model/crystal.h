/* The liquid crystal. A row of dots takes its drive as the scan reaches it, and each dot then moves towards that with
 * the description's rise or fall time, taken as the time from 10% to 90%. */
#ifndef VIEWER_CRYSTAL_H
#define VIEWER_CRYSTAL_H

#include "viewer/model/player.h"

typedef struct {
    player deck;
    bool started;
    lcdsim_time time;     /* that the scan has been followed to */
    lcdsim_time *scanned; /* by row: when it last took its drive */
    uint8_t *drive;       /* by dot, as is `level` */
    float *level;         /* when its row was last scanned */
} crystal;

bool crystal_open(crystal *glass, const recording *run, lcdsim_error *error);
void crystal_close(crystal *glass);
/* Fills in a byte a dot, from 0 for off to 255 for on. Moving a little forwards is the cheapest. */
void crystal_levels(crystal *glass, lcdsim_time time, uint8_t *levels);

#endif
