/* The timing table: the worst that each limit saw, judged to within the capture's resolution. */
#include "module/module.h"

static lcdsim_verdict verdict_of(lcdsim_time margin, lcdsim_time resolution)
{
    if (margin >= resolution) {
        return LCDSIM_PASS;
    }
    return margin + leeway_of(resolution) < 0 ? LCDSIM_FAIL : LCDSIM_UNDETERMINED;
}

static void take_if_worse(lcdsim_timing *row, const measurement *measured, lcdsim_time limit, lcdsim_time resolution)
{
    if (!bus_was_observed(measured)) {
        return;
    }
    lcdsim_time margin = measured->worst - (row->is_maximum ? -limit : limit);
    if (row->verdict == LCDSIM_UNOBSERVED || margin < row->margin) {
        row->limit = limit;
        row->worst = row->is_maximum ? -measured->worst : measured->worst;
        row->at = measured->at;
        row->margin = margin;
        row->verdict = verdict_of(margin, resolution);
    }
}

lcdsim_timing timing_row(const lcdsim *lcd, rule_id rule)
{
    const lcdsim_limit *limit = &lcd->setup.profile->timing.limits[rule];
    const measurement *measured = lcd->state.bus.measured;
    lcdsim_timing row = {lcdsim_get_rule(rule)->name, limit->symbol, limit->limit, .is_maximum = limit->is_maximum};
    take_if_worse(&row, &measured[rule], limit->limit, lcd->setup.bus.resolution);
    if (rule == RULE_E_HIGH) {
        take_if_worse(&row, &measured[CHECK_E_HIGH_READ], limit->for_reads, lcd->setup.bus.resolution);
    }
    return row;
}

const lcdsim_timing *lcdsim_get_timing(lcdsim *lcd, size_t index)
{
    live_settle(lcd);
    for (rule_id rule = 0; rule < TIMED_RULE_COUNT; rule++) {
        if (lcd->setup.profile->timing.limits[rule].symbol && index-- == 0) {
            lcd->answers.timing[rule] = timing_row(lcd, rule);
            return &lcd->answers.timing[rule];
        }
    }
    return NULL;
}
