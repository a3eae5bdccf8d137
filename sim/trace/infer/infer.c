#include "trace/infer/infer.h"

#include "support/error.h"

#include <lcdsim/util.h>

#include <stdlib.h>
#include <string.h>

enum {
    LONGEST_LISTED_NAME = 30
};

bool infer_pins(const recording *opening, bool only_i2c, inference *result, lcdsim_error *error)
{
    lcdsim_pins known = opening->known->wired;
    bool character = opening->description->family == LCDSIM_CHARACTER;
    only_i2c = known & I2C_PINS || (only_i2c && character && !known);
    const inference nothing = {.map = *opening->known,
                               .doubt = (only_i2c ? I2C_PINS : pins_needed(opening->description)) & ~known};
    *result = nothing;
    int parallel = only_i2c ? 0 : infer_parallel(opening, result);
    if (parallel < 0) {
        return error_out_of_memory(error);
    }
    int serial = character && !(known & ~(lcdsim_pins)I2C_PINS) ? infer_i2c(opening, result) : 0;
    if (parallel + serial > 1) {
        *result = nothing;
    }
    return true;
}

static void append_edge_counts(const recording *opening, lcdsim_error *error)
{
    size_t counts[MAX_WATCHES] = {0};
    for (size_t i = 1; i < opening->count; i++) {
        const lcdsim_edge *edge = &opening->edges[i];
        for (uint32_t left = (edge->high ^ edge[-1].high) | (edge->released ^ edge[-1].released); left;
             left &= left - 1) {
            counts[lowest_bit(left)]++;
        }
    }
    bool whole = opening->count + LEAST_READ <= INFERENCE_EDGES;
    error_append(error, "\nedges on each signal%s:", whole ? "" : ", in the opening of the trace");
    for (int channel = 0; channel < opening->channels->count; channel++) {
        signal_label name = signal_bit_name(opening->channels->bits[channel]);
        size_t length = strlen(name.text);
        size_t cut = length > LONGEST_LISTED_NAME ? length - LONGEST_LISTED_NAME : 0;
        error_append(error, "\n%8zu  %s%s", counts[channel], cut ? "..." : "", name.text + cut);
    }
}

bool inference_refuse(const recording *opening, const inference *result, const char *path, lcdsim_error *error)
{
    error_at(error, path, 0, "neither the names nor the traffic show which signal is ");
    pins_append(result->doubt, error);
    const char *pin = lcdsim_pin_name(
        lowest_bit(result->doubt > LCDSIM_DB ? result->doubt & ~(lcdsim_pins)LCDSIM_DB : result->doubt));
    char *clear = pin_map_text(&result->map);
    error_append(error, "; say so with --map '%.600s%s%s=SIGNAL%s'", clear ? clear : "", clear && *clear ? "," : "",
                 pin, result->doubt & (result->doubt - 1) ? ",..." : "");
    free(clear);
    if (result->doubt & LCDSIM_RW) {
        error_append(error, ", or RW=0 if that is tied low");
    }
    append_edge_counts(opening, error);
    return false;
}
