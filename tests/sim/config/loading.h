/* Loading descriptions in tests. */
#ifndef TESTS_SIM_CONFIG_LOADING_H
#define TESTS_SIM_CONFIG_LOADING_H

#include "support/unit.h"

#include "config/description.h"
#include "support/array.h"

#include <math.h>

/* A file's text, and what the refusal of it must hold. */
typedef struct {
    const char *text, *place, *cause;
} refusal;

static inline void assert_refusal(const void *loaded, const lcdsim_error *error, const refusal *expected)
{
    if (loaded) {
        fail_msg("this was not refused:\n%s", expected->text);
    }
    assert_contains(error->message, expected->place);
    assert_contains(error->message, expected->cause);
}

/* With one option, unless `option` is NULL. NULL on failure. */
static inline lcdsim_description *try_load(const char *module, const char *option, const char *value,
                                           lcdsim_error *error)
{
    lcdsim_options *options = lcdsim_options_new();
    assert_true(!option || lcdsim_options_set(options, option, value, error));
    lcdsim_description *description = lcdsim_description_load(module, options, error);
    lcdsim_options_free(options);
    return description;
}

static lcdsim_description *last_loaded;

/* The result stays valid until the next call. */
static inline const module_profile *load_with(const char *module, const char *option, const char *value)
{
    lcdsim_error error;
    lcdsim_description_free(last_loaded);
    last_loaded = try_load(module, option, value, &error);
    if (!last_loaded) {
        fail_msg("%s", error.message);
        abort();
    }
    return module_profile_of(last_loaded);
}

static inline const module_profile *load(const char *module)
{
    return load_with(module, NULL, NULL);
}

static inline const module_profile *load_text(const char *yaml)
{
    return load(scratch_text("panel.yaml", yaml));
}

static inline void assert_modules_refused(const refusal *rows, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        lcdsim_error error;
        assert_refusal(try_load(scratch_text("panel.yaml", rows[i].text), NULL, NULL, &error), &error, &rows[i]);
    }
}

#define assert_size(size, across, down)                                                                                \
    assert_true(fabs((size).width - (across)) < 1e-6 && fabs((size).height - (down)) < 1e-6)

#endif
