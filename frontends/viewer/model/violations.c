#include "viewer/model/violations.h"

#include <string.h>

enum {
    MOST_BLOCKS_REPLAYED = 32
};

typedef struct {
    lcdsim_time from, to;
    violation_set *found;
    bool overflowed;
} span_search;

static void collect(void *context, const lcdsim_violation *violation)
{
    span_search *search = context;
    if (violation->to < search->from || violation->from > search->to) {
        return;
    }
    if (search->found->count < MAX_VIOLATIONS_SHOWN) {
        search->found->items[search->found->count++] = *violation;
    } else {
        search->overflowed = true;
    }
}

bool violations_between(player *deck, lcdsim_time from, lcdsim_time to, violation_set *found)
{
    size_t blocks[MOST_BLOCKS_REPLAYED];
    size_t block_count = 0;
    found->count = 0;
    for (size_t i = 0; i < deck->run->trouble.count; i++) {
        const trouble_spot *spot = recording_trouble(deck->run, i);
        if (spot->last >= from && spot->from <= to) {
            if (block_count == MOST_BLOCKS_REPLAYED) {
                return false;
            }
            blocks[block_count++] = spot->block;
        }
    }
    span_search search = {from, to, found, false};
    for (size_t i = 0; i < block_count && !search.overflowed; i++) {
        player_replay_block(deck, blocks[i], &(lcdsim_listener){.context = &search, .on_violation = collect});
    }
    return !search.overflowed;
}

typedef struct {
    const lcdsim_rule *rule;
    lcdsim_time time;
    int direction;
    lcdsim_violation nearest; /* its rule is NULL until there is one */
} rule_search;

static void keep_nearest(void *context, const lcdsim_violation *violation)
{
    rule_search *search = context;
    if (violation->rule == search->rule && (violation->to - search->time) * search->direction > 0 &&
        (!search->nearest.rule || (violation->to - search->nearest.to) * search->direction < 0)) {
        search->nearest = *violation;
    }
}

bool violation_beyond(player *deck, const lcdsim_rule *rule, lcdsim_time time, int direction, lcdsim_violation *found)
{
    rule_search search = {.rule = rule, .time = time, .direction = direction};
    uint64_t bit = rule_bit(rule);
    size_t count = deck->run->trouble.count;
    for (size_t i = 0; i < count && !search.nearest.rule; i++) {
        const trouble_spot *spot = recording_trouble(deck->run, direction > 0 ? i : count - 1 - i);
        if ((spot->rules & bit) && (direction > 0 ? spot->last > time : spot->first < time)) {
            player_replay_block(deck, spot->block,
                                &(lcdsim_listener){.context = &search, .on_violation = keep_nearest});
        }
    }
    *found = search.nearest;
    return found->rule != NULL;
}

static void mark(const time_axis *axis, uint64_t *columns, lcdsim_time time, uint64_t rules)
{
    if (time >= axis->from && time < axis->from + axis->span) {
        int column = axis_column(axis, time);
        columns[column < axis->width ? column : axis->width - 1] |= rules;
    }
}

void trouble_columns(const recording *run, const time_axis *axis, uint64_t *columns)
{
    memset(columns, 0, (size_t)axis->width * sizeof *columns);
    for (size_t i = 0; i < run->trouble.count; i++) {
        const trouble_spot *spot = recording_trouble(run, i);
        mark(axis, columns, spot->first, spot->rules);
        mark(axis, columns, spot->last, spot->rules);
    }
}
