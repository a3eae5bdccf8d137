/* What is kept of a rule that fired. It is numbers only: the words are made when a finding is asked for. */
#ifndef RULES_EVIDENCE_H
#define RULES_EVIDENCE_H

#include "rules/rule_id.h"

/* Where a rule can fire in more than one way. */
typedef enum {
    SEEN_PLAINLY,
    SEEN_ON_FOUR_WIRES,      /* busy: the chip was in 8-bit mode, with DB0-DB3 not wired */
    SEEN_BETWEEN_CHIPS,      /* contention */
    SEEN_FLOATING,           /* undefined-level */
    SEEN_AFTER_POWER,        /* init-wait */
    SEEN_IN_GAPS,            /* nibble-slip */
    SEEN_AFTER_SWITCHING_OFF /* display-off */
} sighting;

/* A display that has been switched off this often is being flashed on purpose. */
enum {
    OFTEN_SWITCHED_OFF = 3
};

/* One occurrence. Each rule fills in what its message needs. */
typedef struct {
    lcdsim_time from, to;
    lcdsim_time measured, needed;
    lcdsim_pins pins;
    sighting how;
    int chip;
    int operation; /* the hd44780_operation or ks0108_operation involved */
    int value, other;
} occurrence;

typedef struct {
    uint64_t count;
    uint64_t lost;     /* bytes that it cost */
    uint64_t explains; /* rules that would follow from losing those bytes */
    uint32_t after;    /* a bit for each operation whose wait was too short */
    occurrence first;
} evidence;

static inline void evidence_add(evidence *kept, const occurrence *seen)
{
    if (kept->count++ == 0) {
        kept->first = *seen;
    }
}

/* Counts an occurrence and tells the listener. */
void rule_fires(lcdsim *lcd, rule_id rule, const occurrence *seen);

#endif
