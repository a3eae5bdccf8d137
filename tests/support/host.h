/* A host with a virtual clock that drives a live module, and a replay of a trace that is given as text. */
#ifndef TESTS_HOST_H
#define TESTS_HOST_H

#include <lcdsim/inspect.h>

typedef struct {
    lcdsim *lcd;
    lcdsim_time now;    /* the last fall of E */
    lcdsim_time wait;   /* from then to the next; it returns to 3 ms after each pulse */
    lcdsim_pins steady; /* RST and the chip selects */
    bool four_wires;    /* DB0-DB3 are not connected */
    bool in_nibbles;
} host;

/* `options` is "name=value name=value". The first pulse comes at 50 ms. */
host host_open(const char *module, const char *options);
/* One pulse, well within every limit. Returns the data bus just before E falls. */
uint8_t host_pulse(host *driver, lcdsim_pins levels);
/* `kind` is RS and RW. Returns what was read. */
uint8_t host_transfer(host *driver, lcdsim_pins kind, uint8_t value);
void host_command(host *driver, uint8_t value);
void host_text(host *driver, const char *text);
/* A character module in 2-line mode, blank and on. */
host host_open_ready(const char *module, const char *options, bool four_wires);

/* Replays a script or a VCD. The module lives until the next call. */
lcdsim *replay_text(const char *module, const char *options, const char *text);

/* The rules that fired, in the order of the findings: "busy e-high". Valid until the next call. */
const char *rules_of(lcdsim *lcd);
const lcdsim_finding *finding_of(lcdsim *lcd, const char *rule);
const lcdsim_timing *timing_of(lcdsim *lcd, const char *rule);
/* A row without its trailing blanks. Valid until the next call. */
const char *row_of(lcdsim *lcd, int row);

/* RAM, registers and dots; the findings; the findings with the timing table and the waits. */
void assert_same_state(lcdsim *a, lcdsim *b);
void assert_same_findings(lcdsim *a, lcdsim *b);
void assert_same_verdict(lcdsim *a, lcdsim *b);

#endif
