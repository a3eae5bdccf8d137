/* --view: lcdsim-view in a process of its own, sent the edges through a pipe at the pace of the wall clock. */
#ifndef AVR_WINDOW_H
#define AVR_WINDOW_H

#include "common/arguments.h"

#include <lcdsim/inspect.h>

#include <stdio.h>
#include <sys/types.h>
#include <time.h>

typedef struct {
    pid_t viewer; /* 0 unless the window was opened */
    FILE *edges;
    lcdsim_edge last;
    struct timespec opened_at;
} window;

/* Listens to `lcd` from here on, so `shown` must stay where it is. */
bool window_open(window *shown, lcdsim *lcd, const arguments *given, bool has_backpack, lcdsim_error *error);
/* Sends the run up to `time`, once the wall clock has got there. False if the window was closed, or on Ctrl-C. */
bool window_follow(window *shown, lcdsim_time time);
/* Ends the run, and waits for the window to be closed. False if it could not run; the viewer has then said why. */
bool window_wait(window *shown, lcdsim *lcd);

#endif
