/* The edges of a live run, as raw lcdsim_edge structs on a pipe. */
#ifndef VIEWER_FEED_H
#define VIEWER_FEED_H

#include "viewer/model/recording.h"

enum {
    FEED_EDGES = 4096
};

typedef struct {
    int pipe; /* -1 once closed */
    size_t bytes_held;
    lcdsim_edge edges[FEED_EDGES];
} feed;

typedef enum {
    FEED_QUIET,
    FEED_GREW,
    FEED_ENDED,
    FEED_FAILED
} feed_status;

void feed_open(feed *stream, int pipe);
/* Adds what has arrived to the recording, without waiting. The pipe is closed when it ends or fails. */
feed_status feed_take(feed *stream, recording *run, lcdsim_error *error);
void feed_close(feed *stream);

#endif
