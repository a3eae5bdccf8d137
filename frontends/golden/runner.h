/* The golden-image test runner behind `lcdsim test`. */
#ifndef GOLDEN_RUNNER_H
#define GOLDEN_RUNNER_H

#include <stdbool.h>

typedef struct {
    char *const *paths; /* suites, and folders of them */
    int path_count;
    bool update;
    const char *filter, *out, *junit, *html; /* NULL where not given */
    int jobs;                                /* 0 for one a processor */
    int shard, shards;                       /* from 1; 1 of 1 is everything */
} test_request;

/* Prints the outcome, and returns the exit status. */
int run_tests(const test_request *request);

#endif
