/* The glass: geometry, dots, cursor, blink and the scan. */
#include "support/host.h"
#include "support/unit.h"

#include <math.h>

static int dots_in_row(const lcdsim_dots *dots, int column, int y)
{
    int bits = 0;
    for (int x = 0; x < 5; x++) {
        bits = bits << 1 | dots->on[y * dots->width + column * 5 + x];
    }
    return bits;
}

TEST(each_row_starts_at_its_datasheet_address)
{
    static const char script[] =
        "init\ncommand 0x90\ntext \"c   C\"\ncommand 0xD0\ntext \"d   D\"\ncommand 0xC0\ntext \"b\"";
    lcdsim *lcd = replay_text("bc1604a", "", script);
    assert_string_equal(row_of(lcd, 1), "b");
    assert_string_equal(row_of(lcd, 2), "c   C");
    assert_string_equal(row_of(lcd, 3), "d   D");
    lcd = replay_text("2004", "", script);
    assert_string_equal(row_of(lcd, 2), "C");
    assert_string_equal(row_of(lcd, 3), "D");
    assert_null(lcdsim_text(lcd, 4));
    assert_string_equal(row_of(replay_text("1601", "", script), 0), "        b");
    assert_string_equal(row_of(replay_text("4004", "", "init\nselect 2\ncommand 0xC0\ntext \"d\""), 3), "d");
}

TEST(a_letter_has_the_dots_of_hitachis_chart)
{
    static const int letter_a[8] = {0x0E, 0x11, 0x11, 0x11, 0x1F, 0x11, 0x11, 0x00};
    const lcdsim_dots *dots = lcdsim_get_dots(replay_text("2002", "", "init\ncommand 0xC1\ntext \"A\""));
    assert_int_equal(dots->width, 100);
    assert_int_equal(dots->height, 16);
    for (int y = 0; y < 8; y++) {
        assert_int_equal(dots_in_row(dots, 1, 8 + y), letter_a[y]);
    }
}

/* 102400 clocks at 270 kHz are 379.26 ms. */
TEST(the_cursor_is_the_eighth_row_and_blinks_at_the_oscillators_rate)
{
    host driver = host_open_ready("2002", "", false);
    host_command(&driver, 0x0F);
    lcdsim_advance(driver.lcd, 379 * LCDSIM_MS);
    assert_int_equal(dots_in_row(lcdsim_get_dots(driver.lcd), 0, 7), 0x1F);
    assert_int_equal(dots_in_row(lcdsim_get_dots(driver.lcd), 0, 0), 0x00);
    lcdsim_advance(driver.lcd, 380 * LCDSIM_MS);
    assert_int_equal(dots_in_row(lcdsim_get_dots(driver.lcd), 0, 0), 0x1F);
    assert_int_equal(dots_in_row(lcdsim_get_dots(driver.lcd), 1, 0), 0x00);
    lcdsim_advance(driver.lcd, 759 * LCDSIM_MS);
    assert_int_equal(dots_in_row(lcdsim_get_dots(driver.lcd), 0, 0), 0x00);
    lcdsim_close(driver.lcd);
}

TEST(the_tall_font_puts_the_cursor_on_the_eleventh_common)
{
    const lcdsim_dots *dots = lcdsim_get_dots(replay_text("2002", "", "command 0x34 0x0E"));
    assert_int_equal(dots_in_row(dots, 0, 7), 0x00);
    assert_int_equal(dots_in_row(dots, 0, 10), 0x1F);
}

TEST(an_uninitialised_module_looks_dark_on_line_1_only)
{
    lcdsim *lcd = host_open("2004", "").lcd;
    assert_int_equal(dots_in_row(lcdsim_get_glass(lcd), 0, 0), 0x1F);
    assert_int_equal(dots_in_row(lcdsim_get_glass(lcd), 0, 8), 0x00);
    assert_int_equal(dots_in_row(lcdsim_get_glass(lcd), 0, 16), 0x1F);
    assert_int_equal(dots_in_row(lcdsim_get_dots(lcd), 0, 0), 0x00);
    lcdsim_close(lcd);
    assert_int_equal(dots_in_row(lcdsim_get_glass(replay_text("2004", "", "init")), 0, 0), 0x00);
}

TEST(a_byte_of_page_ram_is_a_column_with_db0_on_top)
{
    lcdsim *lcd = replay_text("atm12864d", "", "init\nselect 2\ncommand 0xBA 0x45\ndata 0x01");
    const lcdsim_dots *dots = lcdsim_get_dots(lcd);
    for (int at = 0; at < 128 * 64; at++) {
        assert_int_equal(dots->on[at], at == 16 * 128 + 69);
    }
    lcdsim_location location;
    assert_true(lcdsim_locate(lcd, 69, 16, &location));
    assert_int_equal(location.chip, 1);
    assert_int_equal(location.address, 2 * 64 + 5);
    assert_int_equal(lcdsim_peek(lcd, &location), 0x01);
    assert_false(lcdsim_locate(lcd, 128, 0, &location));
    assert_null(lcdsim_text(lcd, 0));
}

TEST(the_settled_picture_has_a_new_start_line_before_the_scan_does)
{
    host driver = host_open("atm12864d", "");
    driver.steady |= LCDSIM_CS1;
    host_command(&driver, 0x3F);
    host_transfer(&driver, LCDSIM_RS, 0x02);
    host_command(&driver, 0xC1);
    assert_int_equal(lcdsim_get_dots(driver.lcd)->on[0], 1);
    assert_int_equal(lcdsim_get_scanned_glass(driver.lcd)->on[0], 0);
    lcdsim_advance(driver.lcd, lcdsim_next_scan(driver.lcd, 0, driver.now));
    assert_int_equal(lcdsim_get_scanned_glass(driver.lcd)->on[0], 1);
    lcdsim_close(driver.lcd);
}

static long tenths_of_hertz(lcdsim *lcd)
{
    return lround(10.0 * (double)LCDSIM_S / (double)lcdsim_frame_time(lcd));
}

TEST(frame_rates_are_the_datasheets)
{
    assert_int_equal(tenths_of_hertz(replay_text("atm12864d", "", "init")), 700);
    assert_int_equal(tenths_of_hertz(replay_text("2004", "", "command 0x38")), 844);
    assert_int_equal(tenths_of_hertz(replay_text("2004", "", "command 0x30")), 844);
    assert_int_equal(tenths_of_hertz(replay_text("2004", "", "command 0x34")), 614);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_row_starts_at_its_datasheet_address),
        cmocka_unit_test(a_letter_has_the_dots_of_hitachis_chart),
        cmocka_unit_test(the_cursor_is_the_eighth_row_and_blinks_at_the_oscillators_rate),
        cmocka_unit_test(the_tall_font_puts_the_cursor_on_the_eleventh_common),
        cmocka_unit_test(an_uninitialised_module_looks_dark_on_line_1_only),
        cmocka_unit_test(a_byte_of_page_ram_is_a_column_with_db0_on_top),
        cmocka_unit_test(the_settled_picture_has_a_new_start_line_before_the_scan_does),
        cmocka_unit_test(frame_rates_are_the_datasheets),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
