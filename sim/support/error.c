#include "support/error.h"

#include <lcdsim/util.h>

#include <errno.h>
#include <inttypes.h>
#include <stdarg.h>
#include <string.h>

__attribute__((format(printf, 2, 0))) static void append(lcdsim_error *error, const char *format, va_list arguments)
{
    if (!error) {
        return;
    }
    size_t used = strlen(error->message);
    vsnprintf(error->message + used, sizeof error->message - used, format, arguments);
    lcdsim_make_printable(error->message + used, true);
}

bool error_append(lcdsim_error *error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    append(error, format, arguments);
    va_end(arguments);
    return false;
}

bool error_set(lcdsim_error *error, const char *format, ...)
{
    if (error) {
        error->message[0] = '\0';
    }
    va_list arguments;
    va_start(arguments, format);
    append(error, format, arguments);
    va_end(arguments);
    return false;
}

bool error_at(lcdsim_error *error, const char *file, uint64_t line, const char *format, ...)
{
    if (line) {
        error_set(error, "%s:%" PRIu64 ": ", file, line);
    } else {
        error_set(error, "%s: ", file);
    }
    va_list arguments;
    va_start(arguments, format);
    append(error, format, arguments);
    va_end(arguments);
    return false;
}

bool error_from_errno(lcdsim_error *error, const char *file, const char *action)
{
    return error_at(error, file, 0, "cannot %s: %s", action, strerror(errno));
}

bool error_out_of_memory(lcdsim_error *error)
{
    return error_set(error, "out of memory");
}
