#include "vpi/simulator.h"

#include <stdlib.h>
#include <string.h>

enum {
    PICOSECOND_EXPONENT = -12
};

/* One of the two is 1, as a tick is a power of ten of a second. */
typedef struct {
    uint64_t picoseconds, ticks;
} time_ratio;

void *or_abort(void *allocated)
{
    if (!allocated) {
        abort();
    }
    return allocated;
}

static time_ratio ratio_of_simulation(void)
{
    time_ratio ratio = {1, 1};
    int exponent = vpi_get(vpiTimePrecision, NULL) - PICOSECOND_EXPONENT;
    for (int i = abs(exponent); i > 0; i--) {
        *(exponent > 0 ? &ratio.picoseconds : &ratio.ticks) *= 10;
    }
    return ratio;
}

static uint64_t ticks_now(void)
{
    s_vpi_time time = {.type = vpiSimTime};
    vpi_get_time(NULL, &time);
    return (uint64_t)time.high << 32 | time.low;
}

lcdsim_time simulator_now(void)
{
    time_ratio ratio = ratio_of_simulation();
    uint64_t steps = ticks_now() / ratio.ticks;
    return steps < LCDSIM_TIME_MAX / ratio.picoseconds ? (lcdsim_time)(steps * ratio.picoseconds) : LCDSIM_TIME_MAX;
}

void call_at(lcdsim_time time, simulator_callback *callback, void *context)
{
    time_ratio ratio = ratio_of_simulation();
    uint64_t delay = ((uint64_t)time + ratio.picoseconds - 1) / ratio.picoseconds * ratio.ticks - ticks_now();
    s_vpi_time after = {.type = vpiSimTime, .high = (PLI_UINT32)(delay >> 32), .low = (PLI_UINT32)delay};
    vpi_register_cb(&(s_cb_data){.reason = cbAfterDelay, .cb_rtn = callback, .time = &after, .user_data = context});
}

void call_on(PLI_INT32 reason, vpiHandle object, simulator_callback *callback, void *context)
{
    s_vpi_time time = {.type = reason == cbValueChange ? vpiSuppressTime : vpiSimTime};
    s_vpi_value value = {.format = vpiSuppressVal};
    vpi_register_cb(&(s_cb_data){
        .reason = reason, .cb_rtn = callback, .obj = object, .time = &time, .value = &value, .user_data = context});
}

vpiHandle argument(vpiHandle call, int index)
{
    vpiHandle arguments = vpi_iterate(vpiArgument, call);
    vpiHandle found = arguments ? vpi_scan(arguments) : NULL;
    for (; found && index > 0; index--) {
        found = vpi_scan(arguments);
    }
    if (found) {
        vpi_free_object(arguments); /* an iterator that reaches its end frees itself */
    }
    return found;
}

static s_vpi_value value_of_argument(vpiHandle call, int index, PLI_INT32 format)
{
    s_vpi_value value = {.format = format};
    vpiHandle handle = argument(call, index);
    if (handle) {
        vpi_get_value(handle, &value);
    }
    return value;
}

int integer_argument(vpiHandle call, int index)
{
    return value_of_argument(call, index, vpiIntVal).value.integer;
}

char *text_argument(vpiHandle call, int index)
{
    const char *text = value_of_argument(call, index, vpiStringVal).value.str;
    return or_abort(strdup(text ? text : ""));
}

void return_integer(vpiHandle call, int value)
{
    vpi_put_value(call, &(s_vpi_value){.format = vpiIntVal, .value.integer = value}, NULL, vpiNoDelay);
}
