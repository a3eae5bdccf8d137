#ifndef MODULE_DESCRIBE_H
#define MODULE_DESCRIBE_H

#include <stdbool.h>

/* "Clear Display", "a data write": fit to follow "after". `operation` is the family's own enumeration. */
const char *operation_name(bool graphic, int operation);

#endif
