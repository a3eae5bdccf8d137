/* A hello-world on Arduino's own core: through digitalWrite() on the tutorial's pins, or with -DBACKPACK=<address>
 * through the core's interrupt-driven TWI code. Behind the backpack it also reads its first letter back. */
#include <Arduino.h>
#include <avr/sleep.h>

#ifdef BACKPACK
#include <utility/twi.h>

enum {
    PORT_RW = 0x02,
    PORT_E = 0x04,
    PORT_BACKLIGHT = 0x08
};

static void set_port(uint8_t port)
{
    port |= PORT_BACKLIGHT;
    twi_writeTo(BACKPACK, &port, 1, true, true);
}

static void connect(void)
{
    twi_init();
}

static void send_nibble(uint8_t rs, uint8_t nibble)
{
    uint8_t port = nibble << 4 | rs;
    set_port(port);
    set_port(port | PORT_E);
    set_port(port);
}

static uint8_t read_data(void)
{
    uint8_t data = 0;
    for (uint8_t half = 0; half < 2; half++) {
        uint8_t port = 0;
        set_port(0xF0 | PORT_RW | HIGH);
        set_port(0xF0 | PORT_RW | HIGH | PORT_E);
        twi_readFrom(BACKPACK, &port, 1, true);
        set_port(0xF0 | PORT_RW | HIGH);
        data = data << 4 | port >> 4;
    }
    return data;
}
#else
#ifndef PINS
#define PINS 12, 11, 5, 4, 3, 2
#endif

static const uint8_t pins[] = {PINS}; /* RS, E, DB4 to DB7 */

static void connect(void)
{
    for (uint8_t i = 0; i < sizeof pins; i++) {
        pinMode(pins[i], OUTPUT);
    }
}

static void send_nibble(uint8_t rs, uint8_t nibble)
{
    digitalWrite(pins[0], rs);
    for (uint8_t bit = 0; bit < 4; bit++) {
        digitalWrite(pins[2 + bit], nibble >> bit & 1);
    }
    digitalWrite(pins[1], HIGH);
    digitalWrite(pins[1], LOW);
    delayMicroseconds(100);
}
#endif

static void send(uint8_t rs, uint8_t byte)
{
    send_nibble(rs, byte >> 4);
    send_nibble(rs, byte & 0x0F);
}

int main(void)
{
    static const uint8_t wake_up[] = {3, 3, 3, 2};
    init();
    connect();
    for (uint8_t i = 0; i < sizeof wake_up; i++) {
        send_nibble(LOW, wake_up[i]);
        delay(5);
    }
    send(LOW, 0x28);
    send(LOW, 0x0C);
    send(LOW, 0x01);
    delay(3);
    for (const char *letter = "hello, world!"; *letter; letter++) {
        send(HIGH, *letter);
    }
#ifdef BACKPACK
    send(LOW, 0x80);
    uint8_t first = read_data();
    send(LOW, 0x8F);
    send(HIGH, first);
#endif
    for (;;) {
        sleep_mode(); /* until the next tick of millis() */
        send(LOW, 0xC0);
        send(HIGH, '0' + millis() / 1000);
    }
}
