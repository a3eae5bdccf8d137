/* What a run prints, and the pictures that it leaves in --out. */
#ifndef GOLDEN_CONSOLE_H
#define GOLDEN_CONSOLE_H

#include "golden/results.h"

/* Prints the case at `index`, and saves the pictures of its failed checks. False if one could not be saved. */
bool show_case(const test_run *run, size_t index, lcdsim_error *error);
void show_totals(const test_run *run);

#endif
