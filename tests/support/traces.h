/* A trace that is opened from text, with all that it needs, for tests of mapping and of formats. */
#ifndef TESTS_TRACES_H
#define TESTS_TRACES_H

#include <lcdsim/trace.h>

typedef struct {
    lcdsim_description *description;
    lcdsim_trace *trace; /* NULL if it was refused */
    lcdsim_error error;
} test_trace;

/* `map` may be NULL. */
test_trace test_trace_open(const char *path, const char *module, const char *map);
void test_trace_close(test_trace *opened);
/* Every edge that is left, for the caller to free. */
lcdsim_edge *test_trace_edges(test_trace *opened, size_t *count);

#endif
