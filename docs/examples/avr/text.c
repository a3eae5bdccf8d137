/* Writes two lines on a BC1602A, polling its busy flag. */
#include "bus.h"

enum {
    CLEAR = 0x01,
    ENTRY_INCREMENT = 0x06,
    DISPLAY_ON = 0x0C,
    EIGHT_BITS_TWO_LINES = 0x38,
    FIRST_ROW = 0x80,
    SECOND_ROW = 0xC0
};

static void print(uint8_t row, const char *text)
{
    send(0, row);
    while (*text) {
        send(RS, *text++);
    }
}

int main(void)
{
    DDRB = RS | RW | E;

    /* The busy flag means nothing until the function set has been sent twice. */
    _delay_ms(40);
    for (uint8_t i = 0; i < 2; i++) {
        bus_write(0, EIGHT_BITS_TWO_LINES);
        _delay_us(100);
    }
    send(0, DISPLAY_ON);
    send(0, CLEAR);
    send(0, ENTRY_INCREMENT);

    print(FIRST_ROW, "Hello, AVR");
    print(SECOND_ROW, "busy flag polled");
    return 0;
}
