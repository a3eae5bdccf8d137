/* Finding the table in the first part of a CSV file, below whatever title and comments it has. */
#ifndef TRACE_CSV_LAYOUT_H
#define TRACE_CSV_LAYOUT_H

#include "trace/formats/csv/times.h"

typedef struct {
    uint8_t separator;
    csv_text preamble;
    csv_text header;  /* empty if there is none */
    csv_text radixes; /* Vivado's second line of header; or empty */
    csv_text rows;    /* all that follows */
    csv_label_kind time_label;
    size_t time_column;
    int time_exponent;
} csv_layout;

/* False if the text holds no table. */
bool csv_find_layout(csv_text head, csv_layout *layout);
/* Takes the next whole line that is neither blank nor a comment. */
bool csv_take_row(csv_text *rows, uint8_t separator, csv_text *row);

#endif
