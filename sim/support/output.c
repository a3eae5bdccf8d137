/* Files that appear whole or not at all.
 *
 * The bytes go to a file with no name (O_TMPFILE), which vanishes however the process ends, so no signal handler is
 * needed. A file system without that gets a temporary name beside the target. */
#include "support/error.h"

#include <lcdsim/util.h>

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    NEW_FILE_MODE = 0666,
    SUFFIX_SIZE = 64
};

typedef enum {
    IN_PLACE,
    UNNAMED,
    NAMED
} staging;

struct lcdsim_output {
    FILE *stream;
    staging staging;
    char path[PATH_MAX];   /* as the user gave it */
    char target[PATH_MAX]; /* with links followed, so that a link stays a link */
    char temporary[PATH_MAX + SUFFIX_SIZE];
};

static int open_unnamed(const char *target)
{
#ifdef O_TMPFILE
    char copy[PATH_MAX];
    memcpy(copy, target, sizeof copy);
    if (access("/proc/self/fd", X_OK) == 0) {
        return open(dirname(copy), O_TMPFILE | O_WRONLY | O_CLOEXEC, NEW_FILE_MODE);
    }
#endif
    (void)target;
    return -1;
}

static int open_staging(lcdsim_output *output)
{
    struct stat existing;
    bool exists = stat(output->path, &existing) == 0;
    if (exists && !S_ISREG(existing.st_mode)) {
        output->staging = IN_PLACE; /* a pipe or a device cannot be replaced */
        return open(output->path, O_WRONLY | O_CLOEXEC);
    }
    if (!exists || !realpath(output->path, output->target)) {
        memcpy(output->target, output->path, sizeof output->target);
    }
    snprintf(output->temporary, sizeof output->temporary, "%s.%ld.%p.tmp", output->target, (long)getpid(),
             (void *)output);
    output->staging = UNNAMED;
    int descriptor = open_unnamed(output->target);
    if (descriptor < 0) {
        output->staging = NAMED;
        descriptor = open(output->temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, NEW_FILE_MODE);
    }
    if (descriptor >= 0 && exists) {
        fchmod(descriptor, existing.st_mode & ACCESSPERMS);
    }
    return descriptor;
}

lcdsim_output *lcdsim_output_open(const char *path, lcdsim_error *error)
{
    if (!*path || strlen(path) >= PATH_MAX) {
        error_set(error, "cannot write to '%.80s': the path is %s", path, *path ? "too long" : "empty");
        return NULL;
    }
    lcdsim_output *output = calloc(1, sizeof *output);
    if (!output) {
        error_out_of_memory(error);
        return NULL;
    }
    snprintf(output->path, sizeof output->path, "%s", path);
    int descriptor = open_staging(output);
    output->stream = descriptor < 0 ? NULL : fdopen(descriptor, "wb");
    if (!output->stream) {
        error_from_errno(error, path, "write");
        if (descriptor >= 0) {
            close(descriptor);
        }
        lcdsim_output_discard(output);
        return NULL;
    }
    return output;
}

FILE *lcdsim_output_stream(lcdsim_output *output)
{
    return output->stream;
}

static bool put_in_place(lcdsim_output *output)
{
    if (output->staging == UNNAMED) {
        char self[SUFFIX_SIZE];
        snprintf(self, sizeof self, "/proc/self/fd/%d", fileno(output->stream));
        if (linkat(AT_FDCWD, self, AT_FDCWD, output->temporary, AT_SYMLINK_FOLLOW) != 0) {
            return false;
        }
        output->staging = NAMED;
    }
    if (output->staging == NAMED && rename(output->temporary, output->target) != 0) {
        return false;
    }
    output->staging = IN_PLACE;
    return true;
}

bool lcdsim_output_commit(lcdsim_output *output, lcdsim_error *error)
{
    errno = EIO; /* the reason if an earlier write failed and the flush does not */
    bool done = fflush(output->stream) == 0 && !ferror(output->stream) && put_in_place(output);
    if (!done) {
        error_from_errno(error, output->path, "write");
    }
    lcdsim_output_discard(output);
    return done;
}

void lcdsim_output_discard(lcdsim_output *output)
{
    if (!output) {
        return;
    }
    if (output->stream) {
        fclose(output->stream);
    }
    if (output->staging == NAMED) {
        unlink(output->temporary);
    }
    free(output);
}
