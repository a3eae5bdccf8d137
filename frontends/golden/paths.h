/* Paths and folders. */
#ifndef GOLDEN_PATHS_H
#define GOLDEN_PATHS_H

#include <lcdsim/lcdsim.h>

/* The one spelling of a path, even if its last parts do not exist yet. For the caller to free. */
char *canonical_path(const char *path);
bool has_ending(const char *path, const char *ending);
/* Makes whichever of the folders above a file are missing. */
bool make_folders_for(const char *path, lcdsim_error *error);

#endif
