/* Filling in an lcdsim_error. Each function returns false, so that a caller can `return error_set(...)`. */
#ifndef SUPPORT_ERROR_H
#define SUPPORT_ERROR_H

#include <lcdsim/lcdsim.h>

#define PRINTF_LIKE(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))

/* The message is made printable, so text from a user's file may go into it as it is. `error` may be NULL. */
PRINTF_LIKE(2) bool error_set(lcdsim_error *error, const char *format, ...);
/* "file:line: ...", or "file: ..." if `line` is 0. */
PRINTF_LIKE(4) bool error_at(lcdsim_error *error, const char *file, uint64_t line, const char *format, ...);
PRINTF_LIKE(2) bool error_append(lcdsim_error *error, const char *format, ...);
/* "file: cannot <action>: <the reason in errno>" */
bool error_from_errno(lcdsim_error *error, const char *file, const char *action);
bool error_out_of_memory(lcdsim_error *error);

#endif
