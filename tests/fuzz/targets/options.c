/* Options, as lines of "name value", and times and frequencies, which each value is also tried as. */
#include "fuzz.h"

#include <lcdsim/util.h>

#include <math.h>
#include <stdlib.h>
#include <string.h>

static void try_units(const char *text)
{
    lcdsim_time time = 0;
    if (lcdsim_parse_time(text, &time)) {
        REQUIRE(time > -LCDSIM_TIME_MAX && time < LCDSIM_TIME_MAX);
        REQUIRE(*lcdsim_format_time(time).text && *lcdsim_format_instant(time).text);
    }
    double hz = 0;
    if (lcdsim_parse_frequency(text, &hz)) {
        REQUIRE(hz > 0 && isfinite(hz) && *lcdsim_format_frequency(hz).text);
    }
}

bool fuzz_one(const uint8_t *data, size_t size)
{
    lcdsim_error error = {""};
    lcdsim_options *options = lcdsim_options_new();
    char *text = fuzz_text(data, size);
    bool accepted = true;
    for (char *rest = text; accepted && rest && *rest;) {
        char *value = strsep(&rest, "\n");
        const char *name = strsep(&value, " ");
        try_units(value ? value : name);
        accepted = lcdsim_options_set(options, name, value ? value : "", &error);
    }
    lcdsim_options *copy = lcdsim_options_copy(options);
    lcdsim_options_free(options);
    free(text);
    lcdsim_description *description = accepted ? lcdsim_description_load("2004", copy, &error) : NULL;
    accepted = description;
    lcdsim_description_free(description);
    lcdsim_options_free(copy);
    return fuzz_outcome(accepted, &error);
}
