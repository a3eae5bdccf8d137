/* The programs that are installed beside `lcdsim`. */
#ifndef COMMON_PROGRAMS_H
#define COMMON_PROGRAMS_H

#include <stdbool.h>
#include <stddef.h>

/* Looks in the running program's own folder only, so that the two are always of one version. */
bool find_sibling_program(const char *name, char *path, size_t size);

#endif
