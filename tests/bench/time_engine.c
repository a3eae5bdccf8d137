/* time-engine: the nanoseconds that one change of the pins takes with every check on, given in batches to
 * lcdsim_feed() and one by one to lcdsim_drive(). The edges are in the cache, as they are when a reader has just
 * written them. `time-engine TRACE MODULE` times lcdsim_feed() on a faultless trace instead. */
#include "traffic.h"

#include <lcdsim/trace.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum {
    SCREENS = 28000,
    BATCH = 16384
};

typedef struct {
    lcdsim *lcd;
    bool one_by_one, refused;
    lcdsim_edge edges[BATCH];
    size_t count, total;
    double nanoseconds;
} stopwatch;

static double processor_time(void)
{
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec * 1e9 + (double)now.tv_nsec;
}

static bool drive_each(lcdsim *lcd, const lcdsim_edge *edges, size_t count)
{
    bool accepted = true;
    for (const lcdsim_edge *edge = edges; edge < edges + count; edge++) {
        accepted &= lcdsim_drive(lcd, edge->time, edge->high, edge->released) == LCDSIM_OK;
    }
    return accepted;
}

static void apply_batch(stopwatch *self)
{
    double start = processor_time();
    if (self->one_by_one) {
        self->refused |= !drive_each(self->lcd, self->edges, self->count);
    } else {
        self->refused |= lcdsim_feed(self->lcd, self->edges, self->count) != LCDSIM_OK;
    }
    self->nanoseconds += processor_time() - start;
    self->total += self->count;
    self->count = 0;
}

static void append_edge(stopwatch *self, lcdsim_edge edge)
{
    self->edges[self->count++] = edge;
    if (self->count == BATCH) {
        apply_batch(self);
    }
}

static void add_edge(void *context, lcdsim_time time, lcdsim_pins high)
{
    append_edge(context, (lcdsim_edge){time, high, 0});
}

static bool measure(const char *name, bool one_by_one)
{
    static stopwatch self;
    lcdsim_error error;
    self = (stopwatch){.lcd = lcdsim_open("bc1602a", NULL, &error), .one_by_one = one_by_one};
    if (!self.lcd) {
        fprintf(stderr, "%s\n", error.message);
        return false;
    }
    add_edge(&self, 0, 0);
    lcdsim_time end = traffic_play(&(traffic){.screens = SCREENS, .change = add_edge, .context = &self});
    apply_batch(&self);
    bool right = !self.refused && lcdsim_advance(self.lcd, end) == LCDSIM_OK && lcdsim_passed(self.lcd) &&
                 strcmp(lcdsim_text(self.lcd, 0), TRAFFIC_TOP_ROW) == 0 &&
                 strcmp(lcdsim_text(self.lcd, 1), TRAFFIC_BOTTOM_ROW) == 0;
    lcdsim_close(self.lcd);
    if (right) {
        printf("%s %.2f\n", name, self.nanoseconds / (double)self.total);
    } else {
        fprintf(stderr, "%s gave the wrong screen or verdict\n", name);
    }
    return right;
}

static bool measure_trace(const char *path, const char *module)
{
    lcdsim_error error = {"it has an error"};
    lcdsim_description *description = lcdsim_description_load(module, NULL, &error);
    lcdsim_trace *trace = description ? lcdsim_trace_open(path, description, NULL, &error) : NULL;
    lcdsim *lcd = trace ? lcdsim_open_for_trace(trace, description, NULL, &error) : NULL;
    const lcdsim_edge *edges = NULL;
    size_t count = 1;
    static stopwatch self;
    self.lcd = lcd;
    bool right = lcd;
    while (right && count) {
        right = lcdsim_trace_read(trace, LCDSIM_TIME_MAX, &edges, &count, &error);
        for (size_t i = 0; right && i < count; i++) {
            append_edge(&self, edges[i]); /* into this core's cache, out of the reading thread's */
        }
    }
    if (right) {
        apply_batch(&self);
        right = !self.refused && lcdsim_passed(lcd);
    }
    if (right) {
        printf("lcdsim_feed %.2f\n", self.nanoseconds / (double)self.total);
    } else {
        fprintf(stderr, "%s: %s\n", path, error.message);
    }
    lcdsim_close(lcd);
    lcdsim_trace_close(trace);
    lcdsim_description_free(description);
    return right;
}

int main(int argc, char **argv)
{
    bool right =
        argc == 3 ? measure_trace(argv[1], argv[2]) : measure("lcdsim_feed", false) && measure("lcdsim_drive", true);
    return right ? EXIT_SUCCESS : EXIT_FAILURE;
}
