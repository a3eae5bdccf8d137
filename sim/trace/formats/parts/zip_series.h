/* Numbered members of an archive, read as one stream. */
#ifndef TRACE_ZIP_SERIES_H
#define TRACE_ZIP_SERIES_H

#include "trace/formats/parts/zip.h"

#include <pthread.h>

/* Starts zeroed, and must not move. */
typedef struct {
    zip_archive *archive;
    const zip_member *next, *end;
    uint64_t size;    /* of all the members, unpacked */
    bool in_parallel; /* the caller's to set: unpack every other large member on a second thread */
    zip_piece own, ahead;
    bool is_ahead; /* `thread` is unpacking the next member */
    pthread_t thread;
} zip_series;

void zip_series_of_one(zip_series *series, zip_archive *archive, const zip_member *member);
/* The members whose names are `prefix` and a number, counting from `first`. Fails if one is missing. */
bool zip_series_find(zip_series *series, zip_archive *archive, const char *prefix, unsigned first, lcdsim_error *error);
/* The next bytes, valid until the next call; `*piece` is NULL at the end. */
bool zip_series_read(zip_series *series, zip_piece **piece, lcdsim_error *error);
void zip_series_free(zip_series *series);

#endif
