/* A live run and the replay of its recording agree, whatever the host does. Only the public API is used. */
#include "support/unit.h"

#include <lcdsim/inspect.h>

enum {
    SEEDS = 12,
    TRANSFERS = 120,
    BACKPACK_ADDRESS = 0x27,
    BUSY_FLAG = 0x80,
    PORT_RS = 0x01,
    PORT_RW = 0x02,
    PORT_E = 0x04,
    PORT_BACKLIGHT = 0x08
};

typedef struct {
    lcdsim *lcd;
    uint64_t seed;
    bool careless; /* cuts waits short, reads early and forgets to let go of the bus */
    lcdsim_pins unwired;
    lcdsim_time now;
    lcdsim_pins high, released, sampled;
} host;

typedef void sender(host *self, lcdsim_pins address, uint8_t byte);

static bool slips(host *self)
{
    return self->careless && random_below(&self->seed, 8) == 0;
}

static void wait_for(host *self, lcdsim_time time)
{
    self->now += slips(self) ? time / 40 * random_below(&self->seed, 4) : time;
}

static void set_pins(host *self, lcdsim_pins pins, lcdsim_pins high, lcdsim_pins released)
{
    self->high = ((self->high & ~pins) | (high & pins & ~released)) & ~self->unwired;
    self->released = (self->released & ~pins) | (released & pins) | self->unwired;
    assert_int_equal(lcdsim_drive(self->lcd, self->now, self->high, self->released), LCDSIM_OK);
}

static void sample(host *self)
{
    assert_int_equal(lcdsim_sample(self->lcd, self->now, &self->sampled), LCDSIM_OK);
}

/* `address` includes the enable pin to pulse. */
static void send_byte(host *self, lcdsim_pins address, uint8_t byte)
{
    const lcdsim_pins enables = LCDSIM_E | LCDSIM_E2;
    bool reads = address & LCDSIM_RW;
    set_pins(self, ~enables, address | byte, reads && !slips(self) ? LCDSIM_DB : 0);
    wait_for(self, 200 * LCDSIM_NS);
    set_pins(self, enables, address, 0);
    wait_for(self, 600 * LCDSIM_NS);
    self->now += LCDSIM_NS; /* a VCD cannot hold a pulse, or a gap, of no width */
    if (reads) {
        sample(self);
    }
    set_pins(self, enables, 0, 0);
    wait_for(self, 600 * LCDSIM_NS);
    self->now += LCDSIM_NS;
}

static void send_nibbles(host *self, lcdsim_pins address, uint8_t byte)
{
    send_byte(self, address, byte & 0xF0);
    if (!slips(self) || random_below(&self->seed, 8)) {
        send_byte(self, address, (uint8_t)(byte << 4));
    }
}

static void set_line(host *self, lcdsim_pins line, bool high)
{
    set_pins(self, line, high ? line : 0, 0);
    self->now += LCDSIM_US;
}

static void clock_i2c_byte(host *self, unsigned byte)
{
    for (int bit = 8; bit >= 0; bit--) {
        set_line(self, LCDSIM_SDA, (byte << 1 | 1) >> bit & 1);
        set_line(self, LCDSIM_SCL, true);
        sample(self);
        set_line(self, LCDSIM_SCL, false);
    }
}

static void exchange_port(host *self, bool reads, unsigned port)
{
    set_line(self, LCDSIM_SDA, false);
    set_line(self, LCDSIM_SCL, false);
    clock_i2c_byte(self, BACKPACK_ADDRESS << 1 | reads);
    clock_i2c_byte(self, port);
    set_line(self, LCDSIM_SDA, false);
    set_line(self, LCDSIM_SCL, true);
    set_line(self, LCDSIM_SDA, true);
}

static void send_through_backpack(host *self, lcdsim_pins address, uint8_t byte)
{
    bool reads = address & LCDSIM_RW;
    for (int shift = 0; shift <= 4; shift += 4) {
        unsigned port = PORT_BACKLIGHT | (address & LCDSIM_RS ? PORT_RS : 0) |
                        (reads ? PORT_RW | 0xF0 : (unsigned)byte << shift & 0xF0);
        if (!slips(self)) {
            exchange_port(self, false, port);
        }
        exchange_port(self, false, port | PORT_E);
        if (reads) {
            exchange_port(self, true, 0xFF);
        }
        exchange_port(self, false, port);
    }
}

static void initialise_characters(host *self, sender *send, lcdsim_pins enables)
{
    static const uint8_t eight_bits[] = {0x38, 0x38, 0x38, 0x0C, 0x01, 0};
    static const uint8_t four_bits[] = {0x33, 0x32, 0x28, 0x0C, 0x01, 0};
    for (const uint8_t *code = send == send_byte ? eight_bits : four_bits; *code; code++) {
        send(self, enables, *code);
        wait_for(self, 5 * LCDSIM_MS);
    }
}

/* The polls are 1 us apart, counted from the transfer, so that one ends at the very instant that the busy flag falls.
 */
static void poll_until_ready(host *self, lcdsim_pins address)
{
    const lcdsim_pins enables = LCDSIM_E | LCDSIM_E2;
    lcdsim_time sent_at = self->now - 601 * LCDSIM_NS;
    set_pins(self, ~enables, (address & ~(lcdsim_pins)LCDSIM_RS) | LCDSIM_RW, LCDSIM_DB);
    self->now = sent_at + LCDSIM_US;
    do {
        self->now += 500 * LCDSIM_NS;
        set_pins(self, enables, address, 0);
        self->now += 500 * LCDSIM_NS;
        sample(self);
        set_pins(self, enables, 0, 0);
    } while (self->sampled & BUSY_FLAG);
    self->now += LCDSIM_US;
}

static void send_at_random(host *self, sender *send)
{
    static const uint8_t character_codes[] = {0x80, 0x85, 0xC0, 0xC7, 0x48, 0x18, 0x1C, 0x0C, 0x0E, 0x06, 0x02};
    static const uint8_t graphic_codes[] = {0x3F, 0x3F, 0x40, 0x45, 0x7E, 0xB8, 0xBB, 0xC0, 0xC5, 0x3F, 0xB9};
    const lcdsim_description *module = lcdsim_get_description(self->lcd);
    const uint8_t *codes = module->family == LCDSIM_GRAPHIC ? graphic_codes : character_codes;
    lcdsim_pins address = LCDSIM_RST | random_below(&self->seed, 8) * LCDSIM_CS1;
    address |= module->pins & LCDSIM_E2 && random_below(&self->seed, 2) ? LCDSIM_E2 : LCDSIM_E;
    address |= random_below(&self->seed, 3) ? LCDSIM_RS : 0;
    address |= random_below(&self->seed, 3) ? 0 : LCDSIM_RW;
    uint8_t byte = address & LCDSIM_RS ? (uint8_t)random_below(&self->seed, 256)
                                       : codes[random_below(&self->seed, sizeof character_codes)];
    send(self, address, byte);
    if (send == send_byte && !self->careless && random_below(&self->seed, 2)) {
        poll_until_ready(self, address);
    } else {
        wait_for(self, 60 * LCDSIM_US);
    }
}

/* A recording does not show when the host sampled, nor all that it drove. */
static bool is_live_only(const host *self, const char *rule)
{
    return self->careless && (strcmp(rule, "read-early") == 0 || strcmp(rule, "contention") == 0);
}

typedef struct {
    char text[8192];
} listing;

static listing list_findings(const host *self, lcdsim *lcd)
{
    listing list = {""};
    for (size_t i = 0; lcdsim_get_rule(i); i++) {
        const lcdsim_finding *found = NULL;
        for (size_t j = 0; (found = lcdsim_get_finding(lcd, j)); j++) {
            size_t used = strlen(list.text);
            if (strcmp(found->rule, lcdsim_get_rule(i)->name) == 0 && !is_live_only(self, found->rule)) {
                snprintf(list.text + used, sizeof list.text - used, "%s x%llu from %lld: %s\n", found->rule,
                         (unsigned long long)found->count, (long long)found->first, found->message);
            }
        }
    }
    return list;
}

static void assert_replay_agrees(const host *self, const char *path)
{
    lcdsim_error error = {""};
    const lcdsim_description *module = lcdsim_get_description(self->lcd);
    lcdsim_trace *trace = lcdsim_trace_open(path, module, NULL, &error);
    assert_string_equal(error.message, "");
    lcdsim *replayed = lcdsim_open_for_trace(trace, module, NULL, &error);
    assert_true(lcdsim_replay(replayed, trace, LCDSIM_TIME_MAX, &error));

    assert_true(lcdsim_get_summary(self->lcd)->transfers > TRANSFERS / 4);
    assert_int_equal(lcdsim_get_summary(replayed)->transfers, lcdsim_get_summary(self->lcd)->transfers);
    assert_int_equal(lcdsim_get_summary(replayed)->now, self->now);
    assert_string_equal(list_findings(self, replayed).text, list_findings(self, self->lcd).text);
    assert_memory_equal(lcdsim_get_dots(replayed)->on, lcdsim_get_dots(self->lcd)->on,
                        (size_t)(module->width * module->height));
    lcdsim_close(replayed);
    lcdsim_trace_close(trace);
}

static void check_seed(const char *module, sender *send, uint64_t seed)
{
    lcdsim_options *options = lcdsim_options_new();
    assert_true(send != send_through_backpack || lcdsim_options_set(options, "i2c-address", "0x27", NULL));
    host self = {.lcd = lcdsim_open(module, options, NULL),
                 .seed = seed,
                 .careless = seed % 2,
                 .unwired = send == send_nibbles ? LCDSIM_DB_LOW : 0};
    lcdsim_options_free(options);
    const char *path = scratch_path("live.vcd");
    assert_true(lcdsim_record(self.lcd, path, NULL));
    set_pins(&self, ~0U, LCDSIM_RST | LCDSIM_SCL | LCDSIM_SDA, 0);
    self.now = 50 * LCDSIM_MS;
    const lcdsim_description *description = lcdsim_get_description(self.lcd);
    if (description->family == LCDSIM_CHARACTER) {
        initialise_characters(&self, send, description->pins & (LCDSIM_E | LCDSIM_E2));
    }
    for (int i = 0; i < TRANSFERS; i++) {
        send_at_random(&self, send);
    }
    assert_int_equal(lcdsim_advance(self.lcd, self.now), LCDSIM_OK);
    assert_true(lcdsim_record_finish(self.lcd, NULL));
    assert_replay_agrees(&self, path);
    lcdsim_close(self.lcd);
}

static void check_seeds(const char *module, sender *send)
{
    for (uint64_t seed = 1; seed <= SEEDS; seed++) {
        check_seed(module, send, seed);
    }
}

TEST(on_an_eight_bit_bus)
{
    check_seeds("bc1602a", send_byte);
}

TEST(on_a_four_bit_bus)
{
    check_seeds("bc1604a", send_nibbles);
}

TEST(with_two_enables)
{
    check_seeds("4004", send_byte);
}

TEST(behind_a_backpack)
{
    check_seeds("2004", send_through_backpack);
}

TEST(on_graphic_modules)
{
    check_seeds("atm12864d", send_byte);
    check_seeds("19264", send_byte);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(on_an_eight_bit_bus), cmocka_unit_test(on_a_four_bit_bus),
                                       cmocka_unit_test(with_two_enables), cmocka_unit_test(behind_a_backpack),
                                       cmocka_unit_test(on_graphic_modules)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
