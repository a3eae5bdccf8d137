/* The engine and pin inference, on arbitrary edges. Two bytes of settings come first; then each step is three bytes:
 * what to do and after how long, DB0-7, and the control pins. The edges drive a live module, or are written as a VCD,
 * with or without the pins' names, and replayed. */
#include "fuzz.h"

#include <lcdsim/inspect.h>
#include <lcdsim/util.h>

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum {
    SETTINGS_SIZE = 2,
    STEP_SIZE = 3,
    MOST_STEPS = 2048,
    MOST_EDGES_A_STEP = 21,
    ENABLES = LCDSIM_E | LCDSIM_E2,
    I2C_PINS = LCDSIM_SCL | LCDSIM_SDA
};

enum { /* in the second byte of the settings, above the start */
    LIVE = 0x04,
    UNNAMED = 0x08,
    SAMPLED = 0x10,
    ACCEPT_WHEN_BUSY = 0x20,
    FOUR_WIRES = 0x40,
    BACKPACK = 0x80
};

enum { /* in a step's first byte, above the delay */
    DELAY = 0x3F,
    PULSE = 0x40,  /* else the pins are just set */
    RELEASE = 0x80 /* the data byte's pins, and with them RS and E if the delay is odd */
};

static struct {
    lcdsim_edge edges[1 + MOST_STEPS * MOST_EDGES_A_STEP];
    size_t count;
} bus;

static void add_edge(lcdsim_time delay, lcdsim_pins high, lcdsim_pins released)
{
    bus.edges[bus.count] = (lcdsim_edge){bus.edges[bus.count - 1].time + delay, high, released};
    bus.count++;
}

/* A START if the control byte is odd, then the byte and an acknowledge. */
static void add_i2c_byte(lcdsim_time delay, unsigned byte, bool start)
{
    if (start) {
        add_edge(LCDSIM_US, LCDSIM_SDA, 0);
    }
    add_edge(delay, start ? I2C_PINS : LCDSIM_SCL, 0);
    add_edge(LCDSIM_US, LCDSIM_SCL, 0);
    for (int bit = 8; bit >= 0; bit--) {
        lcdsim_pins sda = byte << 1 >> bit & 1 ? LCDSIM_SDA : 0;
        add_edge(LCDSIM_US, sda, 0);
        add_edge(LCDSIM_US, sda | LCDSIM_SCL, 0);
    }
}

static void add_step(const uint8_t *step, bool i2c)
{
    int scale = step[0] & DELAY;
    lcdsim_time delay = (lcdsim_time)(2 + scale % 2) << (scale / 2 + 8); /* 0.5 ns to 1.6 s */
    lcdsim_pins high = step[1] | (lcdsim_pins)step[2] << 8;
    lcdsim_pins released = step[0] & RELEASE ? step[1] | (scale % 2 ? LCDSIM_RS | LCDSIM_E : 0U) : 0;
    if (!(step[0] & PULSE)) {
        add_edge(delay, i2c ? high << 16 & I2C_PINS : high, released);
    } else if (i2c) {
        add_i2c_byte(delay, step[1], step[2] & 1);
    } else {
        add_edge(delay, high & ~(lcdsim_pins)ENABLES, released);
        add_edge(LCDSIM_US, high, released);
        add_edge(LCDSIM_US, high & ~(lcdsim_pins)ENABLES, released);
    }
}

static void describe_transfer(void *description, const lcdsim_transfer *transfer)
{
    char text[128];
    REQUIRE(transfer->begin <= transfer->time && *lcdsim_describe_transfer(description, transfer, text, sizeof text));
}

static void describe_violation(void *context, const lcdsim_violation *violation)
{
    (void)context;
    char text[256];
    REQUIRE(*lcdsim_describe_violation(violation, text, sizeof text));
}

static void listen(lcdsim *lcd)
{
    lcdsim_listen(lcd, &(lcdsim_listener){.context = (void *)lcdsim_get_description(lcd),
                                          .on_transfer = describe_transfer,
                                          .on_violation = describe_violation});
}

static void look_at_everything(lcdsim *lcd)
{
    bool error_found = false;
    for (size_t i = 0; lcdsim_get_finding(lcd, i); i++) {
        const lcdsim_finding *finding = lcdsim_get_finding(lcd, i);
        REQUIRE(finding->count && *finding->message && *finding->hint);
        error_found |= finding->severity == LCDSIM_ERROR;
    }
    REQUIRE(lcdsim_passed(lcd) == !error_found);
    for (size_t i = 0; lcdsim_get_timing(lcd, i) || lcdsim_note(lcd, i); i++) {
        REQUIRE(!lcdsim_note(lcd, i) || *lcdsim_note(lcd, i));
    }
    const lcdsim_description *description = lcdsim_get_description(lcd);
    for (int row = 0; row < description->rows; row++) {
        REQUIRE(strlen(lcdsim_text(lcd, row)) >= (size_t)description->columns);
    }
    REQUIRE(lcdsim_get_dots(lcd)->width == description->width);
    REQUIRE(lcdsim_get_scanned_glass(lcd)->height == description->height);
    REQUIRE(lcdsim_get_summary(lcd)->min_oscillator_hz >= 0);
}

static bool drive(const lcdsim_description *description, const lcdsim_options *options)
{
    lcdsim_error error = {""};
    lcdsim *lcd = lcdsim_open_described(description, options, &error);
    if (!lcd) {
        return fuzz_outcome(false, &error);
    }
    listen(lcd);
    for (const lcdsim_edge *edge = bus.edges; edge < bus.edges + bus.count; edge++) {
        lcdsim_pins high = 0;
        REQUIRE(!(edge->high & LCDSIM_RW) || lcdsim_sample(lcd, edge->time, &high) == LCDSIM_OK);
        REQUIRE(lcdsim_drive(lcd, edge->time, edge->high, edge->released) == LCDSIM_OK);
    }
    look_at_everything(lcd);
    lcdsim_close(lcd);
    return true;
}

static void write_vcd(const char *path, lcdsim_pins wired, bool unnamed)
{
    FILE *file = fopen(path, "w");
    REQUIRE(file);
    fputs("$timescale 1ps $end\n", file);
    for (int pin = 0; pin < LCDSIM_PIN_COUNT; pin++) {
        if (wired >> pin & 1) {
            fprintf(file, "$var wire 1 %c %s%s $end\n", 'A' + pin, lcdsim_pin_name(pin), unnamed ? "probe" : "");
        }
    }
    fputs("$enddefinitions $end\n", file);
    for (const lcdsim_edge *edge = bus.edges; edge < bus.edges + bus.count; edge++) {
        fprintf(file, "#%" PRId64 "\n", edge->time);
        lcdsim_pins changed =
            edge == bus.edges ? wired : wired & ((edge->high ^ edge[-1].high) | (edge->released ^ edge[-1].released));
        for (; changed; changed &= changed - 1) {
            int pin = __builtin_ctz(changed);
            fprintf(file, "%c%c\n", "01zx"[(edge->high >> pin & 1) + 2 * (edge->released >> pin & 1)], 'A' + pin);
        }
    }
    REQUIRE(fclose(file) == 0);
}

static bool replay(const lcdsim_description *description, const lcdsim_options *options, unsigned settings)
{
    lcdsim_pins unwired = settings & FOUR_WIRES ? LCDSIM_DB_LOW : 0;
    write_vcd("bus.vcd", settings & BACKPACK ? I2C_PINS : description->pins & ~unwired, settings & UNNAMED);
    lcdsim_error error = {""};
    lcdsim_trace *trace = lcdsim_trace_open("bus.vcd", description, options, &error);
    lcdsim *lcd = trace ? lcdsim_open_for_trace(trace, description, options, &error) : NULL;
    bool replayed = lcd;
    if (lcd) {
        listen(lcd);
        REQUIRE(lcdsim_replay(lcd, trace, LCDSIM_TIME_MAX, &error));
        look_at_everything(lcd);
        replayed = lcdsim_require_transfers(lcd, trace, &error);
    }
    lcdsim_close(lcd);
    lcdsim_trace_close(trace);
    return fuzz_outcome(replayed, &error);
}

static lcdsim_options *options_of(unsigned settings)
{
    static const char *const starts[] = {"auto", "power-on", "powered", "running"};
    lcdsim_options *options = lcdsim_options_new();
    REQUIRE(lcdsim_options_set(options, "start", starts[settings % LIVE], NULL));
    REQUIRE(!(settings & SAMPLED) || lcdsim_options_set(options, "sample-rate", "1MHz", NULL));
    REQUIRE(!(settings & ACCEPT_WHEN_BUSY) || lcdsim_options_set(options, "on-busy", "accept", NULL));
    REQUIRE(!(settings & BACKPACK) || lcdsim_options_set(options, "backpack", "ywrobot", NULL));
    return options;
}

bool fuzz_one(const uint8_t *data, size_t size)
{
    if (size < SETTINGS_SIZE || size > SETTINGS_SIZE + MOST_STEPS * STEP_SIZE) {
        return false;
    }
    unsigned settings = data[1];
    bus.count = 1;
    for (size_t at = SETTINGS_SIZE; at + STEP_SIZE <= size; at += STEP_SIZE) {
        add_step(data + at, settings & BACKPACK);
    }
    lcdsim_options *options = options_of(settings);
    const lcdsim_description *description = fuzz_module(data[0]);
    bool ran = settings & LIVE ? drive(description, options) : replay(description, options, settings);
    lcdsim_options_free(options);
    return ran;
}
