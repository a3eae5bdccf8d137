/* What the library shares with programs built on it, so that all of them spell units, name pins and write files alike.
 */
#ifndef LCDSIM_UTIL_H
#define LCDSIM_UTIL_H

#include "lcdsim.h"

#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Units. None of these depends on the locale. ---- */

/* "120ms", "1.5 us", "-3ms", "0". Any other number needs its unit. */
LCDSIM_API bool lcdsim_parse_time(const char *text, lcdsim_time *time);
/* "24MHz", "190 kHz", "24M", "1e+06Hz", "500000". It must be positive. */
LCDSIM_API bool lcdsim_parse_frequency(const char *text, double *hz);

/* Returned by value, to be used in place: printf("%s", lcdsim_format_time(t).text). */
typedef struct lcdsim_label {
    char text[32];
} lcdsim_label;

/* A duration, to five figures at most: "125 ns", "1.52 ms". */
LCDSIM_API lcdsim_label lcdsim_format_time(lcdsim_time time);
/* An instant, to the nanosecond, so that it can be found in a waveform: "50.00025 ms". */
LCDSIM_API lcdsim_label lcdsim_format_instant(lcdsim_time time);
/* "270 kHz" */
LCDSIM_API lcdsim_label lcdsim_format_frequency(double hz);

/* ---- Names ---- */

/* "DB4", "RS", ... for a bit number of lcdsim_pins. NULL past the last. */
LCDSIM_API const char *lcdsim_pin_name(int bit);
/* The bit number of a pin, in any letter case; -1 if there is none of that name. */
LCDSIM_API int lcdsim_pin_bit(const char *name);
/* "pass", "fail", "undetermined", "unobserved" */
LCDSIM_API const char *lcdsim_verdict_name(lcdsim_verdict verdict);
/* "error", "warning" */
LCDSIM_API const char *lcdsim_severity_name(lcdsim_severity severity);
/* The names that lcdsim_options_set() takes. NULL past the last. */
LCDSIM_API const char *lcdsim_option_name(size_t index);

/* ---- Text ---- */

/* Of `words`, which ends with NULL, the one that takes the fewest edits to reach. */
LCDSIM_API const char *lcdsim_nearest_word(const char *word, const char *const *words);
/* Replaces control characters, other than new lines if they are to be kept, and bytes that are not UTF-8, with '?', so
 * that text from a file cannot command a terminal. Returns `text`. */
LCDSIM_API char *lcdsim_make_printable(char *text, bool keep_new_lines);
/* Writes a code point as UTF-8, in at most four bytes and with no terminator. Returns the number of bytes. */
LCDSIM_API size_t lcdsim_encode_utf8(uint32_t code_point, char *bytes);

/* ---- Files that appear whole or not at all ---- */

typedef struct lcdsim_output lcdsim_output;

LCDSIM_API lcdsim_output *lcdsim_output_open(const char *path, lcdsim_error *error);
LCDSIM_API FILE *lcdsim_output_stream(lcdsim_output *output);
/* Puts the file in place, unless a write failed. Both this and lcdsim_output_discard() free the output. */
LCDSIM_API bool lcdsim_output_commit(lcdsim_output *output, lcdsim_error *error);
LCDSIM_API void lcdsim_output_discard(lcdsim_output *output);

#ifdef __cplusplus
}
#endif
#endif
