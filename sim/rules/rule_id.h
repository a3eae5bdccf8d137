/* The rules by number. The numbers are private: outside the library a rule goes by its name. */
#ifndef RULES_RULE_ID_H
#define RULES_RULE_ID_H

#include <lcdsim/rules.h>

typedef enum {
    /* Those with a limit in a controller's timing table come first. */
    RULE_E_CYCLE,
    RULE_E_HIGH,
    RULE_E_LOW,
    RULE_E_EDGE,
    RULE_ADDRESS_SETUP,
    RULE_ADDRESS_HOLD,
    RULE_DATA_SETUP,
    RULE_DATA_HOLD,
    RULE_READ_EARLY,
    RULE_RESET_PULSE,
    TIMED_RULE_COUNT,
    RULE_ADDRESS_UNSTABLE = TIMED_RULE_COUNT,
    RULE_CONTENTION,
    RULE_UNDEFINED_LEVEL,
    RULE_BUSY,
    RULE_POWER_ON_WAIT,
    RULE_IN_RESET,
    RULE_SLOW_OSCILLATOR,
    RULE_BUSY_MARGINAL,
    RULE_INIT_WAIT,
    RULE_INIT_SEQUENCE,
    RULE_EARLY_BUSY_READ,
    RULE_LATE_FUNCTION_SET,
    RULE_NIBBLE_SLIP,
    RULE_BAD_ADDRESS,
    RULE_UNDEFINED_INSTRUCTION,
    RULE_STALE_READ,
    RULE_READ_MISMATCH,
    RULE_DISPLAY_OFF,
    RULE_ONE_LINE_MODE,
    RULE_TEXT_IN_CGRAM,
    RULE_ROW_OFFSET,
    RULE_OFF_SCREEN_TEXT,
    RULE_CHIP_UNUSED,
    RULE_UNINITIALISED_RAM,
    RULE_COUNT
} rule_id;

#define RULE_BIT(id) (UINT64_C(1) << (id))

rule_id rule_id_of(const lcdsim_rule *rule);

#endif
