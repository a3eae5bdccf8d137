/* Reads a stream a few batches ahead on a second thread, so that parsing overlaps the engine. */
#ifndef TRACE_PREFETCH_H
#define TRACE_PREFETCH_H

#include "trace/edge_stream.h"

typedef struct prefetch prefetch;

/* Until it is stopped the stream and its reader are the prefetcher's alone. Unless `threaded`, or if no thread can be
 * had, each batch is read as it is asked for; the batches are the same either way. NULL if there is no memory. */
prefetch *prefetch_start(edge_stream *stream, bool threaded);
/* The next batch, which may be empty; valid until the next call. There must be no call after the last batch. */
const edge_batch *prefetch_next(prefetch *self);
/* Waits for the batch that is being read, so a stream that can block must not be threaded. Takes NULL. */
void prefetch_stop(prefetch *self);

#endif
