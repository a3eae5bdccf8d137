/* The levels in a CSV's cells. */
#ifndef TRACE_CSV_VALUES_H
#define TRACE_CSV_VALUES_H

#include "trace/formats/csv/cells.h"
#include "trace/formats/parts/edge_writer.h"

/* Those that give each character its own bits are numbered by how many. */
typedef enum {
    RADIX_DECIMAL = 0,
    RADIX_BINARY = 1,
    RADIX_OCTAL = 3,
    RADIX_HEX = 4,
    RADIX_ASCII = 8
} csv_radix;

/* "HEX", "Bin", "UNSIGNED", ... */
bool csv_read_radix(csv_text name, csv_radix *radix);
/* A single wire: 0, 1, X, Z, and what spreadsheets make of them. */
bool csv_read_level(csv_text cell, level_set *level);
/* One bit of a vector's value. A prefix such as 0x overrides the radix. Fails if the value does not fit the width. */
bool csv_read_bit(csv_text cell, csv_radix radix, uint32_t width, uint32_t bit, level_set *level);

#endif
