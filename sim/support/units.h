#ifndef SUPPORT_UNITS_H
#define SUPPORT_UNITS_H

/* Reads a decimal number with an optional sign, point and exponent, whatever the locale. Returns the text after it, or
 * NULL if there is no number. */
const char *parse_decimal(const char *text, long double *value);

#endif
