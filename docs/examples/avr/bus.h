/* The parallel bus of both examples, on an ATmega328P: DB=PORTD,RS=PB0,RW=PB1,E=PB2, and for the graphic module
 * CS1=PB3,CS2=PB4,RST=PB5. */
#ifndef BUS_H
#define BUS_H

#include <avr/io.h>
#include <util/delay.h>

enum {
    RS = _BV(PB0),
    RW = _BV(PB1),
    E = _BV(PB2),
    CS1 = _BV(PB3),
    CS2 = _BV(PB4),
    RST = _BV(PB5),
    BUSY_FLAG = 0x80
};

/* One pulse of E, slow enough for both modules. Returns what was on the data bus at its end. */
static inline uint8_t pulse(void)
{
    _delay_us(0.2);
    PORTB |= E;
    _delay_us(0.5);
    uint8_t data = PIND;
    PORTB &= ~E;
    _delay_us(0.4);
    return data;
}

/* `rs` is RS for data, and 0 for an instruction or the status. */
static inline void bus_write(uint8_t rs, uint8_t byte)
{
    PORTB = (PORTB & ~(RS | RW)) | rs;
    PORTD = byte;
    DDRD = 0xFF;
    pulse();
}

static inline uint8_t bus_read(uint8_t rs)
{
    DDRD = 0;
    PORTB = (PORTB & ~RS) | RW | rs;
    return pulse();
}

static inline void wait_until_ready(void)
{
    while (bus_read(0) & BUSY_FLAG) {
    }
}

static inline void send(uint8_t rs, uint8_t byte)
{
    wait_until_ready();
    bus_write(rs, byte);
}

#endif
