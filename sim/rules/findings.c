#include "module/module.h"

#include <string.h>

enum {
    NO_CAUSE = -1
};

/* ---- As it happens ---- */

static const char *symbol_of(const lcdsim *lcd, rule_id rule)
{
    if (rule < TIMED_RULE_COUNT) {
        return lcd->setup.profile->timing.limits[rule].symbol;
    }
    bool is_wait = rule == RULE_BUSY || rule == RULE_POWER_ON_WAIT || rule == RULE_SLOW_OSCILLATOR ||
                   rule == RULE_BUSY_MARGINAL || rule == RULE_INIT_WAIT;
    return is_wait ? "wait" : NULL;
}

void rule_fires(lcdsim *lcd, rule_id rule, const occurrence *seen)
{
    evidence_add(&lcd->state.evidence[rule], seen);
    if (lcd->listener.on_violation) {
        lcdsim_violation violation = {lcdsim_get_rule(rule), seen->from,     seen->to,    seen->pins,
                                      symbol_of(lcd, rule),  seen->measured, seen->needed};
        lcd->listener.on_violation(lcd->listener.context, &violation);
    }
}

/* ---- Causes ---- */

/* Once the nibbles are out of step every byte is some other instruction, so almost anything can follow. */
static const uint64_t follows_from_slip =
    RULE_BIT(RULE_BUSY) | RULE_BIT(RULE_SLOW_OSCILLATOR) | RULE_BIT(RULE_BAD_ADDRESS) |
    RULE_BIT(RULE_UNDEFINED_INSTRUCTION) | RULE_BIT(RULE_LATE_FUNCTION_SET) | RULE_BIT(RULE_TEXT_IN_CGRAM) |
    RULE_BIT(RULE_OFF_SCREEN_TEXT) | RULE_BIT(RULE_DISPLAY_OFF) | RULE_BIT(RULE_ONE_LINE_MODE) |
    RULE_BIT(RULE_STALE_READ) | RULE_BIT(RULE_READ_MISMATCH) | RULE_BIT(RULE_ROW_OFFSET) | RULE_BIT(RULE_INIT_WAIT) |
    RULE_BIT(RULE_EARLY_BUSY_READ);

static uint64_t consequences_of(rule_id rule, const evidence *all)
{
    uint64_t explains = all[rule].explains;
    switch (rule) {
    case RULE_NIBBLE_SLIP:
        return follows_from_slip;
    case RULE_POWER_ON_WAIT:
        return explains | (all[RULE_BUSY].first.how == SEEN_ON_FOUR_WIRES ? RULE_BIT(RULE_BUSY) : 0);
    case RULE_INIT_SEQUENCE:
        return RULE_BIT(RULE_ONE_LINE_MODE) |
               (all[RULE_BUSY].first.how == SEEN_ON_FOUR_WIRES ? RULE_BIT(RULE_BUSY) : 0);
    case RULE_ROW_OFFSET:
    case RULE_BAD_ADDRESS:
    case RULE_ONE_LINE_MODE:
        return RULE_BIT(RULE_OFF_SCREEN_TEXT);
    case RULE_LATE_FUNCTION_SET:
        return RULE_BIT(RULE_ONE_LINE_MODE);
    default:
        return explains;
    }
}

static bool causes(rule_id cause, rule_id effect, const evidence *all)
{
    if (cause == effect || !all[cause].count) {
        return false;
    }
    /* A wait too short for a typical part is also too short for a slow one, whichever is seen first. */
    if (cause == RULE_BUSY && (effect == RULE_SLOW_OSCILLATOR || effect == RULE_BUSY_MARGINAL)) {
        return !(all[effect].after & ~all[cause].after);
    }
    /* A lost address misplaces at most a page. */
    if (effect == RULE_UNINITIALISED_RAM && (uint64_t)all[effect].first.value > all[cause].lost * KS0108_COLUMNS) {
        return false;
    }
    bool in_order = all[cause].first.from <= all[effect].first.to || effect >= RULE_DISPLAY_OFF;
    return in_order && (consequences_of(cause, all) & RULE_BIT(effect));
}

static int root_of(const int *cause, int rule)
{
    while (cause[rule] != NO_CAUSE) {
        rule = cause[rule];
    }
    return rule;
}

/* Each rule gets the first root cause that explains it. No error hides under a waived rule. */
static void find_causes(const lcdsim *lcd, const evidence *all, int *cause)
{
    for (int rule = 0; rule < RULE_COUNT; rule++) {
        cause[rule] = NO_CAUSE;
    }
    for (int effect = 0; effect < RULE_COUNT; effect++) {
        for (int rule = 0; rule < RULE_COUNT && all[effect].count && cause[effect] == NO_CAUSE; rule++) {
            bool waived = lcd->setup.waived & RULE_BIT(rule);
            if (!waived && causes((rule_id)rule, (rule_id)effect, all) && root_of(cause, rule) != effect) {
                cause[effect] = rule;
            }
        }
    }
    for (int rule = 0; rule < RULE_COUNT; rule++) {
        cause[rule] = cause[rule] == NO_CAUSE ? NO_CAUSE : root_of(cause, rule);
    }
}

/* ---- The list ---- */

static void add_finding(lcdsim *lcd, int rule, const evidence *all, int cause)
{
    finding_list *list = &lcd->answers.findings;
    wording *words = &list->words[list->count];
    words->message[0] = words->hint[0] = '\0';
    word_bus_finding(lcd, (rule_id)rule, &all[rule], words);
    word_wait_finding(lcd, (rule_id)rule, &all[rule], words);
    word_usage_finding(lcd, (rule_id)rule, &all[rule], words);
    list->items[list->count++] = (lcdsim_finding){
        .rule = lcdsim_get_rule((size_t)rule)->name,
        .severity = lcdsim_get_rule((size_t)rule)->severity,
        .count = all[rule].count,
        .first = all[rule].first.to,
        .waived = lcd->setup.waived & RULE_BIT(rule),
        .message = words->message,
        .hint = words->hint,
        .cause = cause == NO_CAUSE ? NULL : lcdsim_get_rule((size_t)cause)->name,
    };
}

static bool is_live_error(const lcdsim *lcd, int rule)
{
    return lcdsim_get_rule((size_t)rule)->severity == LCDSIM_ERROR && !(lcd->setup.waived & RULE_BIT(rule));
}

/* Causes of errors come first, then warnings, then what is waived. */
static int rank_of(const lcdsim *lcd, const int *cause, int root)
{
    for (int rule = 0; rule < RULE_COUNT; rule++) {
        if ((rule == root || cause[rule] == root) && is_live_error(lcd, rule)) {
            return 0;
        }
    }
    return lcd->setup.waived & RULE_BIT(root) ? 2 : 1;
}

static int next_root(const lcdsim *lcd, const evidence *all, const int *cause, uint64_t listed)
{
    int best = NO_CAUSE;
    for (int rule = 0; rule < RULE_COUNT; rule++) {
        if (!all[rule].count || cause[rule] != NO_CAUSE || (listed & RULE_BIT(rule))) {
            continue;
        }
        int order = best == NO_CAUSE ? -1 : rank_of(lcd, cause, rule) - rank_of(lcd, cause, best);
        if (order < 0 || (order == 0 && all[rule].first.to < all[best].first.to)) {
            best = rule;
        }
    }
    return best;
}

static void conclude(const lcdsim *lcd, evidence *all)
{
    memcpy(all, lcd->state.evidence, sizeof lcd->state.evidence);
    if (lcd->setup.graphic) {
        graphic_conclude(lcd, all);
        return;
    }
    for (int chip = 0; chip < lcd->setup.profile->base.chips; chip++) {
        init_conclude(lcd, chip, all);
        text_conclude(lcd, chip, all);
    }
}

static void list_findings(lcdsim *lcd)
{
    evidence all[RULE_COUNT];
    int cause[RULE_COUNT];
    conclude(lcd, all);
    find_causes(lcd, all, cause);
    lcd->answers.findings.count = 0;
    uint64_t listed = 0;
    for (int root; (root = next_root(lcd, all, cause, listed)) != NO_CAUSE; listed |= RULE_BIT(root)) {
        add_finding(lcd, root, all, NO_CAUSE);
        for (int rule = 0; rule < RULE_COUNT; rule++) {
            if (cause[rule] == root) {
                add_finding(lcd, rule, all, root);
            }
        }
    }
}

const lcdsim_finding *lcdsim_get_finding(lcdsim *lcd, size_t index)
{
    if (module_needs(lcd, FRESH_FINDINGS)) {
        list_findings(lcd);
    }
    return index < lcd->answers.findings.count ? &lcd->answers.findings.items[index] : NULL;
}

bool lcdsim_passed(lcdsim *lcd)
{
    const lcdsim_finding *finding = NULL;
    for (size_t i = 0; (finding = lcdsim_get_finding(lcd, i)); i++) {
        if (!finding->waived && (finding->severity == LCDSIM_ERROR || lcd->setup.strict)) {
            return false;
        }
    }
    return true;
}
