#include "vpi/options.h"

#include "common/terminal.h"

#include <string.h>

static const char blanks[] = " \t\n";

bool read_options(lcdsim_options *options, char *text, lcdsim_error *error)
{
    char *rest = NULL;
    for (char *word = strtok_r(text, blanks, &rest); word; word = strtok_r(NULL, blanks, &rest)) {
        if (strncmp(word, "--", strlen("--")) != 0) {
            return fail_with(error, "OPTIONS: '%s' is not an option; write them like \"--vdd 3.3 --strict\"", word);
        }
        char *after_equals = word + strlen("--");
        const char *name = strsep(&after_equals, "=");
        if (strcmp(name, "map") == 0 || strcmp(name, "sample-rate") == 0) {
            return fail_with(error, "OPTIONS: --%s is only for traces; leave it out", name);
        }
        const char *value = after_equals;
        if (!value) {
            value = strcmp(name, "strict") == 0 ? "true" : strtok_r(NULL, blanks, &rest);
        }
        lcdsim_error cause;
        if (!lcdsim_options_set(options, name, value ? value : "", &cause)) {
            return fail_with(error, "OPTIONS: %s", cause.message);
        }
    }
    return true;
}
