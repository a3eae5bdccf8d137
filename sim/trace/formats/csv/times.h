/* A CSV's time column: the labels that it goes by, and the ways of writing its values. */
#ifndef TRACE_CSV_TIMES_H
#define TRACE_CSV_TIMES_H

#include "trace/formats/csv/cells.h"

#include <lcdsim/lcdsim.h>

enum {
    SECOND_EXPONENT = 12 /* a unit is given as the power of ten of its picoseconds */
};

typedef enum {
    LABEL_OF_OTHER,
    LABEL_OF_SAMPLES,
    LABEL_OF_TIME, /* with no unit */
    LABEL_OF_TIME_IN_UNIT
} csv_label_kind;

/* The first column may be known by its unit alone, as in "Zeit [ms]". `*exponent` is set where there is a unit. */
csv_label_kind csv_read_label(csv_text label, bool is_first, int *exponent);

/* A decimal number times ten to the `exponent`, rounded. The decimal mark is a point or a comma. A unit after the
 * number replaces `exponent`. The result is LCDSIM_TIME_MAX in size if it is out of range. */
bool csv_read_number(csv_text cell, int exponent, int64_t *number);

typedef struct {
    int64_t seconds, picoseconds;
} csv_instant;

/* ISO 8601, as in 2026-01-02T10:00:00.000016460+00:00 */
bool csv_read_instant(csv_text cell, csv_instant *instant);
/* LCDSIM_TIME_MAX if it is out of range. */
lcdsim_time csv_time_between(csv_instant origin, csv_instant instant);

#endif
