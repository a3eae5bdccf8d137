/* How a PCF8574's port is wired to a character module. */
#include "config/parts.h"

#include <lcdsim/util.h>

#include <ctype.h>
#include <string.h>
#include <strings.h>

/* Those that a backpack can do without come last. */
enum {
    WIRE_RS,
    WIRE_E,
    WIRE_DB4,
    WIRE_DB5,
    WIRE_DB6,
    WIRE_DB7,
    WIRE_RW,
    WIRE_BACKLIGHT,
    WIRE_COUNT
};

static const char common_backpack[] = "ywrobot";
static const char *const wire_names[WIRE_COUNT + 1] = {"RS", "E", "DB4", "DB5", "DB6", "DB7", "RW", "BL"};
static const char *const other_names[WIRE_COUNT] = {"RS", "EN", "D4", "D5", "D6", "D7", "R/W", "BACKLIGHT"};

static int find_wire(const char *name)
{
    int wire = 0;
    while (wire < WIRE_COUNT && strcasecmp(name, wire_names[wire]) != 0 && strcasecmp(name, other_names[wire]) != 0) {
        wire++;
    }
    return wire;
}

/* One "RS=P0". */
static bool read_wire(load_context *loader, const node *value, char *name, int *bits, bool *backlight_active_low)
{
    char *port = strchr(name, '=');
    if (!port) {
        return refuse(loader, value, "'%.40s' is not of the form RS=P0", name);
    }
    *port++ = '\0';
    int wire = find_wire(name);
    if (wire == WIRE_COUNT) {
        return refuse(loader, value, "a backpack has no wire '%.40s'; the nearest is '%s'", name,
                      lcdsim_nearest_word(name, wire_names));
    }
    if (bits[wire] >= 0) {
        return refuse(loader, value, "%s is wired twice; keep one of the two", wire_names[wire]);
    }
    bool inverted = wire == WIRE_BACKLIGHT && *port == '!';
    *backlight_active_low |= inverted;
    const char *digit = port + inverted + (toupper((unsigned char)port[inverted]) == 'P');
    if (*digit < '0' || *digit > '7' || digit[1]) {
        return refuse(loader, value, "'%.40s' is not one of P0 to P7 (and only BL may be inverted, as in !P3)", port);
    }
    for (int other = 0; other < WIRE_COUNT; other++) {
        if (bits[other] == *digit - '0') {
            return refuse(loader, value, "%s and %s are both on P%c; give each a pin of its own", wire_names[other],
                          wire_names[wire], *digit);
        }
    }
    bits[wire] = *digit - '0';
    return true;
}

static bool read_wires(load_context *loader, const node *value, const char *text, backpack_wiring *wiring)
{
    int bits[WIRE_COUNT];
    memset(bits, -1, sizeof bits);
    bool active_low = false;
    char *rest = loader_copy(loader, text, strlen(text));
    if (!rest) {
        return false;
    }
    for (char *item = strsep(&rest, ", "); item; item = strsep(&rest, ", ")) {
        if (*item && !read_wire(loader, value, item, bits, &active_low)) {
            return false;
        }
    }
    for (int wire = 0; wire < WIRE_RW; wire++) {
        if (bits[wire] < 0) {
            return refuse(loader, value, "%s is not wired; give RS, E and DB4 to DB7, and RW and BL if they are used",
                          wire_names[wire]);
        }
    }
    *wiring = (backpack_wiring){.rs = bits[WIRE_RS],
                                .rw = bits[WIRE_RW],
                                .e = bits[WIRE_E],
                                .db4 = bits[WIRE_DB4],
                                .db5 = bits[WIRE_DB5],
                                .db6 = bits[WIRE_DB6],
                                .db7 = bits[WIRE_DB7],
                                .backlight = bits[WIRE_BACKLIGHT],
                                .backlight_active_low = active_low};
    return true;
}

bool read_backpack(load_context *loader, const node *value, backpack_wiring *wiring)
{
    const char *text = common_backpack;
    if (!read_joined(loader, value, &text)) {
        return false;
    }
    if (value && strchr(text, '=')) {
        return read_wires(loader, value, text, wiring);
    }
    const builtin *named = builtin_find(ENTRY_BACKPACK, text);
    if (!named) {
        return refuse_unknown(loader, ENTRY_BACKPACK, text, value ? value->at : (place){0});
    }
    const node *wires = tree_find(tree_parse(loader, named->name, named->text, strlen(named->text)), "wiring");
    return wires && read_wires(loader, wires, wires->text, wiring);
}
