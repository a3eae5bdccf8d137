/* Draws a frame and its diagonals on an ATM12864D. There is no frame buffer: each dot is a read-modify-write. */
#include "bus.h"

enum {
    WIDTH = 128,
    HEIGHT = 64,
    CHIP_WIDTH = 64,
    PAGE_HEIGHT = 8,
    DISPLAY_ON = 0x3F,
    SET_COLUMN = 0x40,
    SET_PAGE = 0xB8,
    SET_START_LINE = 0xC0
};

static void go_to(uint8_t x, uint8_t page)
{
    PORTB = (PORTB & ~(CS1 | CS2)) | (x < CHIP_WIDTH ? CS1 : CS2);
    send(0, SET_PAGE | page);
    send(0, SET_COLUMN | x % CHIP_WIDTH);
}

static uint8_t read_data(void)
{
    wait_until_ready();
    return bus_read(RS);
}

static void set_dot(uint8_t x, uint8_t y)
{
    go_to(x, y / PAGE_HEIGHT);
    read_data(); /* the first read after an address only loads the output register */
    uint8_t dots = read_data();
    go_to(x, y / PAGE_HEIGHT);
    send(RS, dots | 1 << y % PAGE_HEIGHT);
}

static void start_chip(uint8_t left)
{
    for (uint8_t page = 0; page < HEIGHT / PAGE_HEIGHT; page++) {
        go_to(left, page);
        for (uint8_t x = 0; x < CHIP_WIDTH; x++) {
            send(RS, 0);
        }
    }
    send(0, SET_START_LINE);
    send(0, DISPLAY_ON);
}

int main(void)
{
    DDRB = RS | RW | E | CS1 | CS2 | RST;
    _delay_us(10);
    PORTB = RST;
    start_chip(0);
    start_chip(CHIP_WIDTH);

    for (uint8_t x = 0; x < WIDTH; x++) {
        set_dot(x, 0);
        set_dot(x, HEIGHT - 1);
        set_dot(x, x / 2);
        set_dot(x, HEIGHT - 1 - x / 2);
    }
    for (uint8_t y = 0; y < HEIGHT; y++) {
        set_dot(0, y);
        set_dot(WIDTH - 1, y);
    }
    return 0;
}
