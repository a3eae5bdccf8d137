/* A driver for a character LCD on a 4-bit bus. It knows nothing of lcdsim. */
#ifndef LCD_H
#define LCD_H

#include <stdbool.h>
#include <stdint.h>

/* Each is false if the display stayed busy. */
bool lcd_init(void);
bool lcd_print(int row, const char *text);

/* ---- What the board provides: registers and a timer on the target, lcdsim and a virtual clock in the test ---- */

typedef enum {
    BOARD_RS,
    BOARD_RW,
    BOARD_E
} board_line;

void board_set_line(board_line line, bool level);
void board_drive_data(uint8_t nibble);
void board_release_data(void);
uint8_t board_read_data(void);
void board_wait_ns(uint32_t nanoseconds);

#endif
