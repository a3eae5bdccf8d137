/* Tests lcd.c on the host, against three controllers. With a file name, it also records the last run there. */
#include "lcd.h"

#include <lcdsim/lcdsim.h>

#include <stdio.h>
#include <string.h>

/* ---- The board: pins go to lcdsim, and waiting only moves a virtual clock ---- */

static lcdsim *lcd;
static lcdsim_time now;
static lcdsim_pins high, released;

static void set_pins(lcdsim_pins pins, lcdsim_pins levels, lcdsim_pins floating)
{
    high = (high & ~pins) | levels;
    released = (released & ~pins) | floating;
    lcdsim_drive(lcd, now, high, released);
}

void board_set_line(board_line line, bool level)
{
    static const lcdsim_pins pins[] = {[BOARD_RS] = LCDSIM_RS, [BOARD_RW] = LCDSIM_RW, [BOARD_E] = LCDSIM_E};
    set_pins(pins[line], level ? pins[line] : 0, 0);
}

void board_drive_data(uint8_t nibble)
{
    set_pins(LCDSIM_DB_HIGH, (lcdsim_pins)nibble << 4, 0);
}

void board_release_data(void)
{
    set_pins(LCDSIM_DB_HIGH, 0, LCDSIM_DB_HIGH);
}

uint8_t board_read_data(void)
{
    lcdsim_pins levels = 0;
    lcdsim_sample(lcd, now, &levels);
    return (uint8_t)((levels & LCDSIM_DB_HIGH) >> 4);
}

void board_wait_ns(uint32_t nanoseconds)
{
    now += nanoseconds * LCDSIM_NS;
    lcdsim_advance(lcd, now);
}

/* ---- The test ---- */

static bool power_up(const char *controller, const char *recording, lcdsim_error *error)
{
    lcdsim_options *options = lcdsim_options_new();
    bool valid = lcdsim_options_set(options, "controller", controller, error) &&
                 lcdsim_options_set(options, "strict", "true", error);
    lcd = valid ? lcdsim_open("bc1602a", options, error) : NULL;
    lcdsim_options_free(options);
    if (!lcd || (recording && !lcdsim_record(lcd, recording, error))) {
        return false;
    }
    now = 0;
    high = released = 0;
    set_pins(LCDSIM_DB_LOW, 0, LCDSIM_DB_LOW); /* not wired */
    return true;
}

static bool shows_greeting(const char *controller)
{
    bool passed = lcd_init() && lcd_print(0, "Hello, host") && lcd_print(1, "no hardware") &&
                  strcmp(lcdsim_text(lcd, 0), "Hello, host     ") == 0 &&
                  strcmp(lcdsim_text(lcd, 1), "no hardware     ") == 0 && lcdsim_passed(lcd);
    printf("%s %-8s |%s|%s|\n", passed ? "ok  " : "FAIL", controller, lcdsim_text(lcd, 0), lcdsim_text(lcd, 1));
    const lcdsim_finding *finding = NULL;
    for (size_t i = 0; (finding = lcdsim_get_finding(lcd, i)); i++) {
        printf("     %s: %s. %s\n", finding->rule, finding->message, finding->hint);
    }
    return passed;
}

int main(int argc, char **argv)
{
    static const char *const controllers[] = {"hd44780u", "ks0066", "st7066u"};
    bool passed = true;
    for (size_t i = 0; i < sizeof controllers / sizeof *controllers; i++) {
        lcdsim_error error;
        if (!power_up(controllers[i], argc > 1 ? argv[1] : NULL, &error)) {
            fprintf(stderr, "%s\n", error.message);
            lcdsim_close(lcd);
            return 2;
        }
        passed &= shows_greeting(controllers[i]);
        lcdsim_close(lcd);
    }
    return passed ? 0 : 1;
}
