#ifndef SUPPORT_THREAD_H
#define SUPPORT_THREAD_H

#include <pthread.h>
#include <stdbool.h>

/* Starts a thread with every signal blocked: the host program's handlers must not find themselves on a thread that it
 * knows nothing of. */
bool thread_start(pthread_t *thread, void *(*work)(void *), void *argument);

#endif
