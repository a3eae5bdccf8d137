/* The parts of VPI that are used here, in the library's terms. */
#ifndef VPI_SIMULATOR_H
#define VPI_SIMULATOR_H

#include <lcdsim/lcdsim.h>

#include <iverilog/vpi_user.h>

typedef PLI_INT32 simulator_callback(p_cb_data data);

/* Running out of memory ends the process, as it does in vvp itself. */
void *or_abort(void *allocated);

/* LCDSIM_TIME_MAX once it is out of the library's range. */
lcdsim_time simulator_now(void);

/* Each hands `context` to the callback as data->user_data. `time` is in the future. */
void call_at(lcdsim_time time, simulator_callback *callback, void *context);
void call_on(PLI_INT32 reason, vpiHandle object, simulator_callback *callback, void *context);

/* The argument of a system task, from 0; NULL past the last. */
vpiHandle argument(vpiHandle call, int index);
int integer_argument(vpiHandle call, int index);
/* The caller frees it. */
char *text_argument(vpiHandle call, int index);
void return_integer(vpiHandle call, int value);

#endif
