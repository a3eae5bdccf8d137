#include "golden/paths.h"

#include "common/terminal.h"
#include "golden/memory.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

/* Takes over `folder`, which is canonical. */
static char *step_into(char *folder, const char *name)
{
    if (strcmp(name, "..") == 0) {
        char *slash = strrchr(folder, '/');
        if (slash) {
            slash[slash == folder] = '\0';
        }
        return folder;
    }
    if (!*name || strcmp(name, ".") == 0) {
        return folder;
    }
    char *joined = new_text("%s/%s", strcmp(folder, "/") == 0 ? "" : folder, name);
    char *resolved = realpath(joined, NULL);
    free(folder);
    if (!resolved) {
        return joined;
    }
    free(joined);
    return resolved;
}

char *canonical_path(const char *path)
{
    char *result = realpath(path, NULL);
    if (result) {
        return result;
    }
    result = realpath(*path == '/' ? "/" : ".", NULL);
    result = result ? result : new_text(".");
    char *names = new_text("%s", path);
    char *rest = names;
    for (const char *name = strsep(&rest, "/"); name; name = strsep(&rest, "/")) {
        result = step_into(result, name);
    }
    free(names);
    return result;
}

bool has_ending(const char *path, const char *ending)
{
    const char *dot = strrchr(path, '.');
    return dot && strcasecmp(dot, ending) == 0;
}

bool make_folders_for(const char *path, lcdsim_error *error)
{
    char *folder = new_text("%s", path);
    bool made = true;
    for (char *slash = strchr(folder + (*folder == '/'), '/'); made && slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        made = mkdir(folder, ACCESSPERMS) == 0 || errno == EEXIST ||
               fail_with(error, "%s: cannot make the folder: %s", folder, strerror(errno));
        *slash = '/';
    }
    free(folder);
    return made;
}
