/* Values of the JSON reports, as jansson's. Each function returns a new reference. */
#ifndef COMMON_JSON_H
#define COMMON_JSON_H

#include <lcdsim/inspect.h>

#include <jansson.h>

enum {
    REPORT_FORMAT = 1
};

/* Nanoseconds, with a fraction only where there is one. */
json_t *json_of_time(lcdsim_time time);
json_t *json_of_khz(double hz);
/* A string from any bytes, such as a file's name. */
json_t *json_of_text(const char *text);
json_t *json_of_screen(lcdsim *lcd);
json_t *json_of_findings(lcdsim *lcd);
json_t *json_of_source(lcdsim *lcd, const lcdsim_trace_info *source);

/* Prints one line, and releases the value. */
void print_json(FILE *stream, json_t *value);

#endif
