#include "support/host.h"

#include "support/unit.h"

#define USUAL_WAIT (3 * LCDSIM_MS)

static lcdsim_options *parse_options(const char *text)
{
    lcdsim_options *options = lcdsim_options_new();
    char name[32];
    char value[200];
    for (int used = 0; sscanf(text, " %31[^=]=%199s%n", name, value, &used) == 2; text += used) {
        assert_true(lcdsim_options_set(options, name, value, NULL));
    }
    return options;
}

host host_open(const char *module, const char *options)
{
    lcdsim_options *parsed = parse_options(options);
    lcdsim_error error = {""};
    host driver = {lcdsim_open(module, parsed, &error), .wait = 50 * LCDSIM_MS, .steady = LCDSIM_RST};
    lcdsim_options_free(parsed);
    assert_string_equal(error.message, "");
    return driver;
}

uint8_t host_pulse(host *driver, lcdsim_pins levels)
{
    lcdsim_pins released = levels & LCDSIM_RW ? LCDSIM_DB : (driver->four_wires ? LCDSIM_DB_LOW : 0);
    lcdsim_pins high = (levels | driver->steady) & ~released;
    lcdsim_pins seen = 0;
    driver->now += driver->wait;
    driver->wait = USUAL_WAIT;
    assert_int_equal(lcdsim_drive(driver->lcd, driver->now - 1000 * LCDSIM_NS, high, released), LCDSIM_OK);
    lcdsim_drive(driver->lcd, driver->now - 700 * LCDSIM_NS, high | LCDSIM_E, released);
    lcdsim_sample(driver->lcd, driver->now, &seen);
    lcdsim_drive(driver->lcd, driver->now, high, released);
    return (uint8_t)seen;
}

uint8_t host_transfer(host *driver, lcdsim_pins kind, uint8_t value)
{
    uint8_t first = host_pulse(driver, kind | value);
    if (!driver->in_nibbles) {
        return first;
    }
    driver->wait = 2 * LCDSIM_US;
    return (uint8_t)((first & 0xF0) | host_pulse(driver, kind | (uint8_t)(value << 4)) >> 4);
}

void host_command(host *driver, uint8_t value)
{
    host_transfer(driver, 0, value);
}

void host_text(host *driver, const char *text)
{
    for (; *text; text++) {
        host_transfer(driver, LCDSIM_RS, (uint8_t)*text);
    }
}

host host_open_ready(const char *module, const char *options, bool four_wires)
{
    host driver = host_open(module, options);
    driver.four_wires = four_wires;
    if (four_wires) {
        host_command(&driver, 0x20);
    }
    driver.in_nibbles = four_wires;
    host_command(&driver, four_wires ? 0x28 : 0x38);
    host_command(&driver, 0x0C);
    return driver;
}

static lcdsim *replayed;
static lcdsim_description *replayed_description;

static void close_replayed(void)
{
    lcdsim_close(replayed);
    lcdsim_description_free(replayed_description);
    replayed = NULL;
    replayed_description = NULL;
}

lcdsim *replay_text(const char *module, const char *options, const char *text)
{
    close_replayed();
    lcdsim_options *parsed = parse_options(options);
    lcdsim_error error = {""};
    replayed_description = lcdsim_description_load(module, parsed, &error);
    assert_string_equal(error.message, "");
    const char *path = scratch_text(text[0] == '$' ? "replayed.vcd" : "replayed.lcd", text);
    lcdsim_trace *trace = lcdsim_trace_open(path, replayed_description, parsed, &error);
    assert_string_equal(error.message, "");
    replayed = lcdsim_open_for_trace(trace, replayed_description, parsed, &error);
    assert_true(lcdsim_replay(replayed, trace, LCDSIM_TIME_MAX, &error));
    lcdsim_trace_close(trace);
    lcdsim_options_free(parsed);
    return replayed;
}

const char *rules_of(lcdsim *lcd)
{
    static char text[1024];
    size_t length = 0;
    text[0] = '\0';
    const lcdsim_finding *finding = NULL;
    for (size_t i = 0; (finding = lcdsim_get_finding(lcd, i)); i++) {
        length += (size_t)snprintf(text + length, sizeof text - length, "%s%s", i ? " " : "", finding->rule);
    }
    return text;
}

const lcdsim_finding *finding_of(lcdsim *lcd, const char *rule)
{
    const lcdsim_finding *finding = NULL;
    for (size_t i = 0; (finding = lcdsim_get_finding(lcd, i)) && strcmp(finding->rule, rule) != 0; i++) {
    }
    return finding;
}

const lcdsim_timing *timing_of(lcdsim *lcd, const char *rule)
{
    const lcdsim_timing *row = NULL;
    for (size_t i = 0; (row = lcdsim_get_timing(lcd, i)) && strcmp(row->rule, rule) != 0; i++) {
    }
    return row;
}

const char *row_of(lcdsim *lcd, int row)
{
    static char text[512];
    size_t length = (size_t)snprintf(text, sizeof text, "%s", lcdsim_text(lcd, row));
    while (length && text[length - 1] == ' ') {
        text[--length] = '\0';
    }
    return text;
}

void assert_same_state(lcdsim *a, lcdsim *b)
{
    for (lcdsim_location at = {.ram = LCDSIM_DDRAM}; at.ram <= LCDSIM_PAGE_RAM; at.ram++) {
        for (at.address = 0; at.address < 512; at.address++) {
            assert_int_equal(lcdsim_peek(a, &at), lcdsim_peek(b, &at));
        }
    }
    lcdsim_registers first = *lcdsim_get_registers(a, 0);
    lcdsim_registers second = *lcdsim_get_registers(b, 0);
    assert_int_equal(first.counter.address, second.counter.address);
    assert_int_equal(first.shift, second.shift);
    assert_int_equal(first.data_register, second.data_register);
    const lcdsim_dots *dots = lcdsim_get_dots(a);
    assert_memory_equal(dots->on, lcdsim_get_dots(b)->on, (size_t)dots->width * (size_t)dots->height);
}

void assert_same_findings(lcdsim *a, lcdsim *b)
{
    const lcdsim_finding *one = NULL;
    size_t i = 0;
    for (; (one = lcdsim_get_finding(a, i)) && lcdsim_get_finding(b, i); i++) {
        assert_string_equal(one->message, lcdsim_get_finding(b, i)->message);
        assert_int_equal(one->count, lcdsim_get_finding(b, i)->count);
        assert_int_equal(one->first, lcdsim_get_finding(b, i)->first);
    }
    assert_true(!one && !lcdsim_get_finding(b, i));
}

void assert_same_verdict(lcdsim *a, lcdsim *b)
{
    assert_same_findings(a, b);
    for (size_t i = 0; lcdsim_get_timing(a, i); i++) {
        assert_int_equal(lcdsim_get_timing(a, i)->worst, lcdsim_get_timing(b, i)->worst);
        assert_int_equal(lcdsim_get_timing(a, i)->at, lcdsim_get_timing(b, i)->at);
    }
    assert_int_equal(lcdsim_get_summary(a)->transfers, lcdsim_get_summary(b)->transfers);
    assert_int_equal(lcdsim_get_summary(a)->tightest_wait_at, lcdsim_get_summary(b)->tightest_wait_at);
}
