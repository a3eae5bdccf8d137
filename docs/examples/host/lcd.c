#include "lcd.h"

enum {
    CLEAR = 0x01,
    ENTRY_INCREMENT = 0x06,
    DISPLAY_ON = 0x0C,
    FOUR_BITS_TWO_LINES = 0x28,
    SET_ADDRESS = 0x80,
    SECOND_ROW = 0x40,
    BUSY_FLAG = 0x80,
    MOST_POLLS = 2000
};

/* Nanoseconds, long enough for the HD44780U, ST7066U and KS0066U at 5 V. */
enum {
    ADDRESS_SETUP = 60,
    HALF_CYCLE = 600,
    POWER_ON_WAIT = 50000000,
    FIRST_WAKE_UP_WAIT = 5000000,
    WAKE_UP_WAIT = 150000
};

static void select_register(bool data, bool read)
{
    board_set_line(BOARD_RS, data);
    board_set_line(BOARD_RW, read);
    board_wait_ns(ADDRESS_SETUP);
}

static void set_enable(bool high)
{
    board_set_line(BOARD_E, high);
    board_wait_ns(HALF_CYCLE);
}

static void write_nibble(uint8_t nibble)
{
    board_drive_data(nibble);
    set_enable(true);
    set_enable(false);
}

static uint8_t read_nibble(void)
{
    set_enable(true);
    uint8_t nibble = board_read_data();
    set_enable(false);
    return nibble;
}

static bool wait_until_ready(void)
{
    board_release_data();
    select_register(false, true);
    for (int poll = 0; poll < MOST_POLLS; poll++) {
        int status = read_nibble() << 4;
        status |= read_nibble();
        if (!(status & BUSY_FLAG)) {
            return true;
        }
    }
    return false;
}

static bool write_byte(bool data, uint8_t byte)
{
    if (!wait_until_ready()) {
        return false;
    }
    select_register(data, false);
    write_nibble(byte >> 4);
    write_nibble(byte & 0x0F);
    return true;
}

bool lcd_init(void)
{
    /* The busy flag cannot be read until the bus width is set, so these waits are fixed. */
    static const uint8_t wake_up[] = {3, 3, 3, 2};
    board_wait_ns(POWER_ON_WAIT);
    select_register(false, false);
    for (unsigned i = 0; i < sizeof wake_up; i++) {
        write_nibble(wake_up[i]);
        board_wait_ns(i == 0 ? FIRST_WAKE_UP_WAIT : WAKE_UP_WAIT);
    }
    return write_byte(false, FOUR_BITS_TWO_LINES) && write_byte(false, DISPLAY_ON) && write_byte(false, CLEAR) &&
           write_byte(false, ENTRY_INCREMENT);
}

bool lcd_print(int row, const char *text)
{
    bool ready = write_byte(false, row ? SET_ADDRESS | SECOND_ROW : SET_ADDRESS);
    while (ready && *text) {
        ready = write_byte(true, (uint8_t)*text++);
    }
    return ready;
}
