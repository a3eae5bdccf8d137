/* From evidence to findings: which rules fired, in which order to tell them, and in what words. */
#ifndef RULES_FINDINGS_H
#define RULES_FINDINGS_H

#include "rules/evidence.h"
#include "support/error.h"

enum {
    SENTENCE_SIZE = 400,
    MAX_NOTES = 8
};

typedef struct {
    char message[SENTENCE_SIZE], hint[SENTENCE_SIZE];
} wording;

typedef struct {
    size_t count;
    lcdsim_finding items[RULE_COUNT];
    wording words[RULE_COUNT];
} finding_list;

/* Adds to a text of SENTENCE_SIZE bytes. */
PRINTF_LIKE(2) void say(char *text, const char *format, ...);
/* "RS", "RS and RW", "DB4-DB7" */
void say_pins(char *text, lcdsim_pins pins);

/* Each words the rules of its own kind, and leaves others alone. */
void word_bus_finding(const lcdsim *lcd, rule_id rule, const evidence *kept, wording *words);
void word_wait_finding(const lcdsim *lcd, rule_id rule, const evidence *kept, wording *words);
void word_usage_finding(const lcdsim *lcd, rule_id rule, const evidence *kept, wording *words);

/* Of a rule that has a limit on this module. */
lcdsim_timing timing_row(const lcdsim *lcd, rule_id rule);
/* Whether the capture shows pulses so short that others may have fallen between its samples. */
bool may_have_missed_pulses(const lcdsim *lcd);

#endif
