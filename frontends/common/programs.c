#include "common/programs.h"

#include <libgen.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

bool find_sibling_program(const char *name, char *path, size_t size)
{
    char self[PATH_MAX];
    if (!realpath("/proc/self/exe", self)) {
        return false;
    }
    int length = snprintf(path, size, "%s/%s", dirname(self), name);
    return length > 0 && (size_t)length < size && access(path, X_OK) == 0;
}
