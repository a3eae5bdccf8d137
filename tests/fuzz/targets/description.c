/* A YAML file, as a module and as a controller. What loads must print as YAML that loads again unchanged. */
#include "fuzz.h"

#include <stdlib.h>
#include <string.h>

typedef char *(*reprinter)(const char *path, lcdsim_error *error);

static char *reprint_module(const char *path, lcdsim_error *error)
{
    lcdsim_description *description = lcdsim_description_load(path, NULL, error);
    char *yaml = description ? lcdsim_description_yaml(description) : NULL;
    lcdsim_description_free(description);
    return yaml;
}

static char *reprint_controller(const char *path, lcdsim_error *error)
{
    lcdsim_controller *controller = lcdsim_controller_load(path, error);
    char *yaml = controller ? lcdsim_controller_yaml(controller) : NULL;
    lcdsim_controller_free(controller);
    return yaml;
}

static bool load_twice(reprinter reprint, const uint8_t *data, size_t size)
{
    lcdsim_error error = {""};
    char *first = reprint(fuzz_file("own.yaml", data, size), &error);
    if (!first) {
        return fuzz_outcome(false, &error);
    }
    char *second = reprint(fuzz_file("own.yaml", first, strlen(first)), &error);
    REQUIRE(second && strcmp(first, second) == 0);
    free(first);
    free(second);
    return true;
}

bool fuzz_one(const uint8_t *data, size_t size)
{
    return load_twice(reprint_module, data, size) || load_twice(reprint_controller, data, size);
}
