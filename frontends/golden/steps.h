/* The steps of a run, in their order. Each has a file of its own. */
#ifndef GOLDEN_STEPS_H
#define GOLDEN_STEPS_H

#include "golden/results.h"

#include <stdio.h>

/* Loads the suites, and picks the cases to run. */
bool plan_run(test_run *run, lcdsim_error *error);

/* Fills in a result. Cases may run at the same time. */
void run_case(const test_request *request, case_result *result);
/* Has lcdsim-avr record the case's firmware in `vcd`, and keeps its findings and warnings. */
bool record_firmware(case_result *result, const char *vcd, lcdsim_error *error);
/* Compares the screen as it is now. While updating, a stale golden is no failure. */
void compare_screen(lcdsim *lcd, const char *suite, bool updating, check_result *result);

/* Rewrites the stale goldens, and lists them. It writes none if two checks disagree about one. */
bool update_goldens(const test_run *run, lcdsim_error *error);

void print_junit(FILE *stream, const test_run *run);
void print_html(FILE *stream, const test_run *run);

#endif
