#include "trace/resolution.h"

#include <math.h>
#include <stdlib.h>

enum {
    MOST_INTERVALS = 4096,
    MOST_TRIALS = 2000000, /* of one span against one period, so that no file can make the search slow */
    RATE_FIGURES = 4
};

/* In time steps. Below this, any times at all seem to fit. */
static const double shortest_period = 2.4;

/* A whole number of periods, give or take `slack`. */
typedef struct {
    double length, slack;
} span;

typedef struct {
    double least, most;
} period_range;

static int compare_spans(const void *left, const void *right)
{
    double a = ((const span *)left)->length;
    double b = ((const span *)right)->length;
    return (a > b) - (a < b);
}

static lcdsim_time common_divisor(lcdsim_time a, lcdsim_time b)
{
    while (b) {
        lcdsim_time rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

/* Sorts the intervals, drops repeats, and adds the differences between neighbours: two long waits that differ by one
 * sample show the period as well as a short pulse would. `spans` has room for twice `count`. */
static size_t refine_spans(span *spans, size_t count)
{
    qsort(spans, count, sizeof *spans, compare_spans);
    size_t distinct = 1;
    for (size_t i = 1; i < count; i++) {
        if (spans[i].length > spans[distinct - 1].length) {
            spans[distinct++] = spans[i];
        }
    }
    size_t total = distinct;
    for (size_t i = 1; i < distinct; i++) {
        span difference = {spans[i].length - spans[i - 1].length, spans[i].slack + spans[i - 1].slack};
        if (difference.length > difference.slack) {
            spans[total++] = difference;
        }
    }
    qsort(spans, total, sizeof *spans, compare_spans);
    return total;
}

/* Narrows the range to the periods that fit the span. False if there are none. */
static bool narrow(period_range *range, span next)
{
    /* Only a long period can be trusted with the worst rounding: every whole number is within 1 of a multiple of 3. */
    double slack = next.slack * (range->least > 8 * next.slack ? 1.001 : 0.99);
    double fewest = fmax(1, ceil((next.length - slack) / range->most));
    double most = floor((next.length + slack) / range->least);
    if (fewest > most) {
        return false;
    }
    range->least = fmax(range->least, (next.length - slack) / most);
    range->most = fmin(range->most, (next.length + slack) / fewest);
    return true;
}

/* Tries the shortest span as one period, then as two, and so on. */
static bool fit_period(const span *spans, size_t count, double time_step, period_range *range)
{
    long trials = 0;
    for (long parts = 1; trials < MOST_TRIALS; parts++) {
        *range = (period_range){fmax((spans[0].length - spans[0].slack) / (double)parts, shortest_period * time_step),
                                (spans[0].length + spans[0].slack) / (double)parts};
        if (range->most < range->least) {
            return false;
        }
        size_t fitted = 0;
        while (fitted < count && narrow(range, spans[fitted])) {
            fitted++;
        }
        if (fitted == count) {
            return true;
        }
        trials += (long)fitted + 1;
    }
    return false;
}

/* Analyzers sample at round rates, so the roundest rate in the range is the likeliest. */
static double roundest_period(period_range range)
{
    double middle = (range.least + range.most) / 2;
    double rate = (double)LCDSIM_S / middle;
    for (int figures = 1; figures <= RATE_FIGURES; figures++) {
        double unit = pow(10, floor(log10(rate)) + 1 - figures);
        double period = (double)LCDSIM_S / (round(rate / unit) * unit);
        if (period >= range.least && period <= range.most) {
            return period;
        }
    }
    return middle;
}

lcdsim_time resolution_estimate(const lcdsim_edge *edges, size_t count, lcdsim_time time_step)
{
    time_step = time_step > 0 ? time_step : 1;
    span *spans = malloc(sizeof *spans * 2 * MOST_INTERVALS);
    size_t intervals = 0;
    lcdsim_time exact = 0;
    /* The first edge is where the export was cut, which need not be at a sample. */
    for (size_t i = 2; spans && i < count && intervals < MOST_INTERVALS; i++) {
        lcdsim_time interval = edges[i].time - edges[i - 1].time;
        exact = common_divisor(interval, exact);
        spans[intervals++] = (span){(double)interval, (double)time_step};
    }
    period_range range;
    bool fits = intervals && fit_period(spans, refine_spans(spans, intervals), (double)time_step, &range);
    free(spans);
    if (fits && (exact <= time_step || range.least > 2 * (double)exact)) {
        return llround(fmin(roundest_period(range), (double)LCDSIM_TIME_MAX));
    }
    return exact > time_step ? exact : time_step;
}
