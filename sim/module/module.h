/* A module: what is fixed when it is opened, the state that a snapshot copies, and the answers built for callers. */
#ifndef MODULE_MODULE_H
#define MODULE_MODULE_H

#include "config/description.h"
#include "module/backpack.h"
#include "module/bus.h"
#include "module/character.h"
#include "module/graphic.h"
#include "module/live.h"
#include "module/waits.h"
#include "rules/findings.h"

#include <lcdsim/inspect.h>

/* Further back than any interval between two valid times reaches, yet safe to subtract from them. */
#define LONG_AGO (-3 * LCDSIM_TIME_MAX)
#define NEVER INT64_MAX

enum {
    MAX_DOTS = MAX_CHIPS * KS0108_COLUMNS * KS0108_LINES,
    UTF8_MAX = 4
};

/* How the module is wired and where its edges come from. */
typedef struct {
    lcdsim_time begin, resolution;
    lcdsim_pins wired;
    start_mode start;
    bool behind_backpack;
} module_situation;

typedef struct {
    const module_profile *profile;
    const controller_profile *controller;
    module_situation situation;
    bool graphic, strict;
    uint64_t waived;
    lcdsim_time wait_leeway; /* a wait this much too short may be the sampling's doing */
    bus_setup bus;
    character_setup character;
    graphic_setup graphics;
} module_setup;

typedef struct {
    lcdsim_time now;
    uint64_t transfers;
    bus_state bus;
    union {
        character_chip characters[MAX_CHARACTER_CHIPS];
        graphic_chip graphics[MAX_CHIPS];
    };
    wait_record shortest_waits[MAX_OPERATIONS];
    backpack_state backpack;
    live_state live;
    evidence evidence[RULE_COUNT];
} module_state;

/* What the public getters point into. Each part is built when it is first asked for after the state has changed. */
enum {
    FRESH_DOTS = 1 << 0,
    FRESH_GLASS = 1 << 1,
    FRESH_SCANNED = 1 << 2,
    FRESH_FINDINGS = 1 << 3
};

typedef struct {
    lcdsim_dots dots;
    uint8_t on[MAX_DOTS];
} picture;

typedef struct {
    unsigned fresh;
    picture dots, glass, scanned;
    uint8_t codes[MAX_ROWS][MAX_COLUMNS];
    char text[MAX_ROWS][MAX_COLUMNS * UTF8_MAX + 1];
    lcdsim_summary summary;
    lcdsim_answer answer;
    lcdsim_registers registers[MAX_CHIPS];
    lcdsim_timing timing[TIMED_RULE_COUNT];
    finding_list findings;
    char notes[MAX_NOTES][SENTENCE_SIZE];
} module_answers;

struct lcdsim {
    module_state state;
    module_setup setup;
    lcdsim_listener listener;
    live_queue queue;
    struct recorder *recorder;
    lcdsim_description *owned_description;
    module_answers answers;
};

lcdsim *module_new(const lcdsim_description *description, const lcdsim_options *options,
                   const module_situation *situation, lcdsim_error *error);

/* Picoseconds for cycles of a clock. */
lcdsim_time cycles_to_time(double cycles, double hz);

/* Whether `part` of the answers must be built. It counts as built from then on. */
bool module_needs(lcdsim *lcd, unsigned part);

#endif
