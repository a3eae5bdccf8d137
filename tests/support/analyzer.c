#include "support/analyzer.h"

#include "support/unit.h"

#include <inttypes.h>

/* An unrelated channel moves at its own times, or now and then just after the bus does. */
typedef struct {
    lcdsim_time next, period;
    bool regular, level;
    uint32_t one_edge_in; /* 0 if it keeps its own time */
} bystander;

void analyzer_start(analyzer *self, uint64_t seed, lcdsim_pins high)
{
    self->seed = seed;
    self->edges[0] = (lcdsim_edge){.high = high};
    self->count = 1;
    self->in_order = false;
}

void analyzer_set(analyzer *self, lcdsim_time delay, lcdsim_pins pins, lcdsim_pins high)
{
    assert_true(self->count < ANALYZER_EDGES);
    lcdsim_edge *last = &self->edges[self->count - 1];
    self->edges[self->count++] = (lcdsim_edge){last->time + delay, (last->high & ~pins) | (high & pins), 0};
}

static void shuffle_channels(analyzer *self, lcdsim_pins probed, int unrelated)
{
    self->channels = 0;
    for (int pin = -unrelated; pin < LCDSIM_PIN_COUNT; pin++) {
        if (pin < 0 || probed >> pin & 1) {
            uint32_t place = random_below(&self->seed, (uint32_t)++self->channels);
            place = self->in_order ? (uint32_t)self->channels - 1 : place;
            self->pin_on[self->channels - 1] = self->pin_on[place];
            self->pin_on[place] = pin < 0 ? UNRELATED : pin;
        }
    }
}

static bystander new_bystander(analyzer *self, lcdsim_time begin)
{
    static const int moves[] = {0, 2, 7, 60, 900, 5000};
    int count = moves[random_below(&self->seed, sizeof moves / sizeof *moves)];
    bystander made = {.regular = random_below(&self->seed, 2), .level = random_below(&self->seed, 2)};
    made.one_edge_in = random_below(&self->seed, 4) ? 0 : 4U << random_below(&self->seed, 6);
    made.period = count && !made.one_edge_in ? (self->edges[self->count - 1].time - begin) / count + 1 : 0;
    made.next = made.period ? begin + made.period / 3 + 1 : LCDSIM_TIME_MAX;
    return made;
}

static void move_bystanders(analyzer *self, bystander *others, lcdsim_time until, FILE *file)
{
    for (;;) {
        bystander *first = others;
        for (bystander *other = others; other < others + self->channels; other++) {
            first = other->next < first->next ? other : first;
        }
        if (first->next >= until) {
            return;
        }
        first->level = !first->level;
        fprintf(file, "#%" PRId64 "\n%d%c\n", first->next, first->level, (char)('A' + (first - others)));
        lcdsim_time wait = first->regular ? first->period : first->period * random_below(&self->seed, 200) / 100;
        first->next = first->period ? first->next + wait + 1 : LCDSIM_TIME_MAX;
    }
}

const char *analyzer_save(analyzer *self, size_t first, lcdsim_pins probed, int unrelated)
{
    shuffle_channels(self, probed, unrelated);
    const char *path = scratch_path("capture.vcd");
    FILE *file = fopen(path, "w");
    assert_non_null(file);
    bystander others[ANALYZER_CHANNELS] = {0};
    fputs("$timescale 1ps $end\n", file);
    for (int channel = 0; channel < self->channels; channel++) {
        fprintf(file, "$var wire 1 %c ch%d $end\n", 'A' + channel, channel);
        others[channel] = self->pin_on[channel] == UNRELATED ? new_bystander(self, self->edges[first].time)
                                                             : (bystander){.next = LCDSIM_TIME_MAX};
    }
    fputs("$enddefinitions $end\n", file);
    for (size_t i = first; i < self->count; i++) {
        const lcdsim_edge *edge = &self->edges[i];
        move_bystanders(self, others, edge->time, file);
        fprintf(file, "#%" PRId64 "\n", edge->time);
        for (int channel = 0; channel < self->channels; channel++) {
            int pin = self->pin_on[channel];
            bystander *other = &others[channel];
            if (i == first || (pin != UNRELATED && (edge->high ^ edge[-1].high) >> pin & 1)) {
                fprintf(file, "%d%c\n", pin == UNRELATED ? other->level : edge->high >> pin & 1, 'A' + channel);
            }
            if (other->one_edge_in && !random_below(&self->seed, other->one_edge_in)) {
                other->next = edge->time + 1;
            }
        }
    }
    assert_int_equal(fclose(file), 0);
    return path;
}

const char *analyzer_channel(const analyzer *self, lcdsim_pins pin)
{
    static char names[ANALYZER_CHANNELS][sizeof "ch-2147483648"];
    for (int channel = 0; channel < self->channels; channel++) {
        if (self->pin_on[channel] == __builtin_ctz(pin)) {
            snprintf(names[channel], sizeof names[channel], "ch%d", channel);
            return names[channel];
        }
    }
    return "none";
}
