/* The waveform strip's rows, and the layers that are drawn over them. */
#ifndef VIEWER_STRIP_H
#define VIEWER_STRIP_H

#include "viewer/ui/widgets.h"

enum {
    MOST_PIN_ROWS = LCDSIM_PIN_COUNT
};

typedef struct {
    lcdsim_pins pins; /* one, or the data bus */
    box area;
} pin_row;

/* Every box is as wide as the axis. */
typedef struct {
    time_axis axis;
    box ruler, callouts, pins, lanes;
    pin_row rows[MOST_PIN_ROWS];
    int row_count;
} strip;

/* The pixel of an instant, which may be far outside the strip. */
int strip_x(const strip *wave, lcdsim_time time);
/* The part of `row` between two instants, which is at least a pixel wide. */
box strip_span(const strip *wave, box row, lcdsim_time from, lcdsim_time to);
/* A chip's lane of transfers. */
box strip_lane(const scene *ui, const strip *wave, int chip);

void draw_busy_periods(scene *ui, const strip *wave);
void draw_pins(scene *ui, const strip *wave);
void draw_transfers(scene *ui, const strip *wave);
void draw_violations(scene *ui, const strip *wave);

/* A tick in `row` for each column of the axis in which a rule was broken. */
void draw_trouble(scene *ui, box row, const time_axis *axis);

#endif
