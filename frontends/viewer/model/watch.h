/* Tells when a trace has changed on disk, without polling: rewritten, replaced, or made again with its folder. */
#ifndef VIEWER_WATCH_H
#define VIEWER_WATCH_H

#include <lcdsim/lcdsim.h>

typedef struct watch watch;

/* `changed` is called on another thread, once the writing has paused. NULL on failure. */
watch *watch_start(const char *path, void (*changed)(void *context), void *context, lcdsim_error *error);
void watch_stop(watch *guard);

#endif
