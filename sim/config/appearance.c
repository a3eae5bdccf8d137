/* A module's colours, the response of its liquid crystal, and the names on its connector. */
#include "config/parts.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum {
    COLOUR_DIGITS = 6,
    MOST_PINS = 40
};

static bool read_colour(load_context *loader, const node *colours, const char *key, lcdsim_rgb *colour)
{
    const node *value = tree_find(colours, key);
    const char *digits = value->text + (*value->text == '#' ? 1 : strncasecmp(value->text, "0x", 2) == 0 ? 2 : 0);
    if (strspn(digits, "0123456789abcdefABCDEF") != COLOUR_DIGITS || digits[COLOUR_DIGITS]) {
        return refuse_as_not(loader, value, "a colour such as '#2350E6', with its quotes");
    }
    *colour = (lcdsim_rgb)strtoul(digits, NULL, 16);
    return true;
}

static bool read_pinout(load_context *loader, const node *list, lcdsim_description *module)
{
    if (!check_list(loader, list, 1, MOST_PINS, "a list of up to 40 pin names")) {
        return false;
    }
    const char **names = loader_allocate(loader, (list->count + 1) * sizeof *names);
    module->pinout = names;
    bool valid = names;
    FOR_EACH_CHILD (name, list) {
        valid = valid && read_label(loader, name, names++);
    }
    return valid;
}

bool read_appearance(load_context *loader, const node *whole, lcdsim_description *module)
{
    const node *colours = tree_find(whole, "colours");
    const node *response = tree_find(whole, "response");
    return check_exact_keys(loader, colours, WORDS("board", "bezel", "glass", "dot_off", "dot_on")) &&
           read_colour(loader, colours, "board", &module->board_colour) &&
           read_colour(loader, colours, "bezel", &module->bezel_colour) &&
           read_colour(loader, colours, "glass", &module->glass_colour) &&
           read_colour(loader, colours, "dot_off", &module->dot_off_colour) &&
           read_colour(loader, colours, "dot_on", &module->dot_on_colour) &&
           check_exact_keys(loader, response, WORDS("rise", "fall")) &&
           read_time(loader, tree_find(response, "rise"), LCDSIM_US, 10 * LCDSIM_S, &module->rise_time) &&
           read_time(loader, tree_find(response, "fall"), LCDSIM_US, 10 * LCDSIM_S, &module->fall_time) &&
           read_pinout(loader, tree_find(whole, "pinout"), module);
}
