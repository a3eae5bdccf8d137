#include "traffic.h"

typedef struct {
    lcdsim_time setup, high, between_nibbles, after_byte;
} pace;

typedef struct {
    const traffic *plan;
    const pace *pace;
    lcdsim_time now;
    lcdsim_pins high;
    uint64_t seed;
} host;

enum {
    COLUMNS = 16,
    CLEAR = 0x01,
    ENTRY_MODE = 0x06,
    DISPLAY_ON = 0x0C,
    FOUR_BITS_TWO_LINES = 0x28,
    WAKE_UP = 0x30,
    TOP_ROW = 0x80,
    BOTTOM_ROW = 0xC0
};

static const pace legal = {500 * LCDSIM_NS, 1000 * LCDSIM_NS, 1500 * LCDSIM_NS, 60500 * LCDSIM_NS};
static const pace faulty = {5 * LCDSIM_NS, 20 * LCDSIM_NS, 5 * LCDSIM_NS, 5 * LCDSIM_NS};

static void set_pins(host *self, lcdsim_pins high, lcdsim_time wait)
{
    if (high != self->high) {
        self->plan->change(self->plan->context, self->now, high);
    }
    self->high = high;
    self->now += wait;
}

static void send_nibble(host *self, lcdsim_pins high, lcdsim_time wait)
{
    set_pins(self, high, self->pace->setup);
    set_pins(self, high | LCDSIM_E, self->pace->high);
    set_pins(self, high, wait);
}

static void send_byte(host *self, lcdsim_pins rs, unsigned byte)
{
    send_nibble(self, rs | (byte & LCDSIM_DB_HIGH), self->pace->between_nibbles);
    send_nibble(self, rs | (byte << 4 & LCDSIM_DB_HIGH), self->pace->after_byte);
}

static void initialise(host *self)
{
    self->now = 50 * LCDSIM_MS;
    send_nibble(self, WAKE_UP, 5 * LCDSIM_MS);
    send_nibble(self, WAKE_UP, 200 * LCDSIM_US);
    send_nibble(self, WAKE_UP, 200 * LCDSIM_US);
    send_nibble(self, FOUR_BITS_TWO_LINES & LCDSIM_DB_HIGH, 200 * LCDSIM_US);
    send_byte(self, 0, FOUR_BITS_TWO_LINES);
    send_byte(self, 0, DISPLAY_ON);
    send_byte(self, 0, CLEAR);
    self->now += 3 * LCDSIM_MS;
    send_byte(self, 0, ENTRY_MODE);
}

static unsigned random_character(host *self)
{
    self->seed = self->seed * UINT64_C(6364136223846793005) + 1;
    return ' ' + (unsigned)(self->seed >> 33) % ('~' - ' ');
}

/* Random text if `text` is NULL. */
static void send_row(host *self, unsigned address, const char *text)
{
    send_byte(self, 0, address);
    for (int column = 0; column < COLUMNS; column++) {
        send_byte(self, LCDSIM_RS, text ? (unsigned char)text[column] : random_character(self));
    }
}

lcdsim_time traffic_play(const traffic *plan)
{
    host self = {.plan = plan, .pace = &legal, .seed = 1};
    initialise(&self);
    self.pace = plan->faulty ? &faulty : &legal;
    for (long screen = 1; screen < plan->screens; screen++) {
        send_row(&self, TOP_ROW, NULL);
        send_row(&self, BOTTOM_ROW, NULL);
    }
    self.pace = &legal;
    self.now += plan->faulty ? 3 * LCDSIM_MS : 0;
    send_row(&self, TOP_ROW, TRAFFIC_TOP_ROW);
    send_row(&self, BOTTOM_ROW, TRAFFIC_BOTTOM_ROW);
    return self.now + 100 * LCDSIM_US;
}
