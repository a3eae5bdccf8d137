/* Each instruction, against Hitachi's HD44780U data sheet (pages 19-31). */
#include "support/unit.h"

#include "hd44780.h"

static const hd44780_variant variant = {
    .duration = {[HD44780_CLEAR] = 1520, [HD44780_SET_DDRAM_ADDRESS] = 37, [HD44780_WRITE_DATA] = 37},
    .address_delay = 5,
};
static hd44780 chip;
static int64_t now;

static hd44780_outcome strobe(bool rs, bool rw, uint8_t data)
{
    now += 2000;
    return hd44780_strobe(&chip, &variant, now, rs, rw, data);
}

static void command(uint8_t value)
{
    strobe(false, false, value);
}

static void write_data(uint8_t value)
{
    strobe(true, false, value);
}

static uint8_t read_data(void)
{
    uint8_t value = hd44780_output(&chip, &variant, now + 2000, true);
    strobe(true, true, value);
    return value;
}

static void start(uint8_t function_set)
{
    hd44780_power_on(&chip, now);
    command(function_set);
    command(0x0C);
}

TEST(the_reset_leaves_it_blank_off_8_bit_and_on_one_line)
{
    hd44780_power_on(&chip, 100);
    assert_true(chip.eight_bit && chip.increment);
    assert_false(chip.two_lines || chip.tall_font || chip.display_on || chip.cursor_on || chip.blink_on ||
                 chip.shift_on_write);
    assert_int_equal(chip.ddram[0x4F], 0x20);
    assert_int_equal(hd44780_output(&chip, &variant, 99, false), 0x80);
    assert_int_equal(hd44780_output(&chip, &variant, 100, false), 0x00);
}

TEST(clear_blanks_homes_unshifts_and_increments_but_keeps_s)
{
    start(0x38);
    command(0x05);
    command(0xC5);
    write_data('A');
    command(0x01);
    assert_int_equal(chip.ddram[0x45], 0x20);
    assert_int_equal(chip.address, 0);
    assert_int_equal(hd44780_address_shown(&chip, 0, 0), 0);
    assert_true(chip.increment && chip.shift_on_write);
}

TEST(home_keeps_ram_and_leaves_cgram)
{
    for (uint8_t code = 0x02; code <= 0x03; code++) {
        start(0x38);
        write_data('A');
        command(0x18);
        command(0x48);
        command(code);
        assert_int_equal(chip.ddram[0], 'A');
        assert_int_equal(hd44780_address_shown(&chip, 0, 0), 0);
        assert_false(chip.in_cgram || chip.address);
    }
}

TEST(entry_mode_sets_the_direction_and_the_shift)
{
    static const struct {
        uint8_t mode, address, first_shown;
    } cases[] = {{0x04, 0x04, 0x00}, {0x05, 0x04, 0x27}, {0x06, 0x06, 0x00}, {0x07, 0x06, 0x01}};
    for (size_t i = 0; i < 4; i++) {
        start(0x38);
        command(cases[i].mode);
        command(0x85);
        write_data('A');
        assert_int_equal(chip.ddram[5], 'A');
        assert_int_equal(chip.address, cases[i].address);
        assert_int_equal(hd44780_address_shown(&chip, 0, 0), cases[i].first_shown);
    }
}

TEST(only_ddram_writes_shift_the_display)
{
    start(0x38);
    command(0x07);
    command(0x40);
    write_data(0x1F);
    command(0x80);
    read_data();
    assert_int_equal(hd44780_address_shown(&chip, 0, 0), 0);
}

TEST(display_control_sets_three_bits)
{
    start(0x38);
    for (uint8_t bits = 0; bits < 8; bits++) {
        command(0x08 | bits);
        assert_int_equal(chip.display_on << 2 | chip.cursor_on << 1 | chip.blink_on, bits);
    }
}

TEST(shift_moves_the_cursor_or_both_lines)
{
    start(0x38);
    command(0x14);
    assert_int_equal(chip.address, 1);
    command(0x10);
    command(0x10);
    assert_int_equal(chip.address, 0x67);
    command(0x1C);
    assert_int_equal(hd44780_address_shown(&chip, 0, 0), 0x27);
    assert_int_equal(hd44780_address_shown(&chip, 1, 0), 0x67);
    command(0x18);
    command(0x18);
    assert_int_equal(hd44780_address_shown(&chip, 1, 39), 0x40);
    assert_int_equal(chip.address, 0x67);
    start(0x30);
    command(0x1C);
    assert_int_equal(hd44780_address_shown(&chip, 0, 0), 0x4F);
    assert_int_equal(hd44780_address_shown(&chip, 1, 0), HD44780_NO_ADDRESS);
}

TEST(function_set_ignores_the_font_on_two_lines)
{
    start(0x34);
    assert_int_equal(hd44780_font_rows(&chip), 11);
    start(0x3C);
    assert_true(chip.two_lines);
    assert_int_equal(hd44780_font_rows(&chip), 8);
}

TEST(the_counter_wraps_at_each_end)
{
    static const struct {
        uint8_t function_set, entry_mode, set, next;
    } cases[] = {{0x38, 0x06, 0xA7, 0x40}, {0x38, 0x06, 0xE7, 0x00}, {0x38, 0x04, 0xC0, 0x27},
                 {0x38, 0x04, 0x80, 0x67}, {0x30, 0x06, 0xA7, 0x28}, {0x30, 0x06, 0xCF, 0x00},
                 {0x30, 0x04, 0x80, 0x4F}, {0x38, 0x06, 0x7F, 0x00}, {0x38, 0x04, 0x40, 0x3F}};
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        start(cases[i].function_set);
        command(cases[i].entry_mode);
        command(cases[i].set);
        write_data('A');
        assert_int_equal(chip.address, cases[i].next);
    }
}

TEST(an_address_outside_ddram_goes_to_the_next_line)
{
    start(0x38);
    command(0x80 | 0x28);
    assert_int_equal(chip.address, 0x40);
    command(0x80 | 0x68);
    assert_int_equal(chip.address, 0x00);
}

TEST(a_read_returns_the_data_register)
{
    start(0x38);
    write_data('a');
    write_data('b');
    write_data('c');
    command(0x80);
    assert_int_equal(read_data(), 'a');
    assert_int_equal(read_data(), 'b');
    command(0x10);
    assert_int_equal(read_data(), 'b');
    command(0x80);
    write_data('x');
    assert_int_equal(read_data(), 'x');
    assert_int_equal(read_data(), 'c');
}

TEST(the_status_shows_busy_and_then_the_address_after_tadd)
{
    start(0x38);
    command(0x85);
    write_data('A');
    assert_int_equal(hd44780_output(&chip, &variant, now + 36, false), 0x85);
    assert_int_equal(hd44780_output(&chip, &variant, now + 37, false), 0x05);
    assert_int_equal(hd44780_output(&chip, &variant, now + 42, false), 0x06);
}

TEST(a_busy_chip_serves_status_reads_only)
{
    start(0x38);
    command(0x01);
    assert_false(hd44780_strobe(&chip, &variant, now + 1, false, true, 0).met_busy);
    assert_true(hd44780_strobe(&chip, &variant, now + 1519, true, false, 'A').lost);
    assert_false(hd44780_strobe(&chip, &variant, now + 1520, true, false, 'B').lost);
    assert_int_equal(chip.ddram[0], 'B');
}

TEST(the_second_nibble_decides_what_a_byte_is)
{
    hd44780_power_on(&chip, now);
    command(0x20);
    assert_false(strobe(false, false, 0x4F).complete);
    hd44780_outcome outcome = strobe(true, false, 0x1F);
    assert_int_equal(outcome.operation, HD44780_WRITE_DATA);
    assert_int_equal(chip.ddram[0], 0x41);
}

TEST(custom_characters_are_mirrored_and_show_five_bits)
{
    static const uint8_t no_glyph[11] = {0};
    start(0x38);
    command(0x40 | (3 * 8 + 2));
    write_data(0xF5);
    command(0x80);
    write_data(0x03);
    write_data(0x0B);
    assert_int_equal(hd44780_dots(&chip, 0, 2, no_glyph, false), 0x15);
    assert_int_equal(hd44780_dots(&chip, 1, 2, no_glyph, false), 0x15);
    command(0x40 | (3 * 8 + 2));
    assert_int_equal(read_data(), 0xF5);
    start(0x34);
    assert_int_equal(hd44780_cgram_address(&chip, 0x03, 10), 16 + 10);
    assert_int_equal(hd44780_cgram_address(&chip, 0x0E, 0), 48);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_reset_leaves_it_blank_off_8_bit_and_on_one_line),
        cmocka_unit_test(clear_blanks_homes_unshifts_and_increments_but_keeps_s),
        cmocka_unit_test(home_keeps_ram_and_leaves_cgram),
        cmocka_unit_test(entry_mode_sets_the_direction_and_the_shift),
        cmocka_unit_test(only_ddram_writes_shift_the_display),
        cmocka_unit_test(display_control_sets_three_bits),
        cmocka_unit_test(shift_moves_the_cursor_or_both_lines),
        cmocka_unit_test(function_set_ignores_the_font_on_two_lines),
        cmocka_unit_test(the_counter_wraps_at_each_end),
        cmocka_unit_test(an_address_outside_ddram_goes_to_the_next_line),
        cmocka_unit_test(a_read_returns_the_data_register),
        cmocka_unit_test(the_status_shows_busy_and_then_the_address_after_tadd),
        cmocka_unit_test(a_busy_chip_serves_status_reads_only),
        cmocka_unit_test(the_second_nibble_decides_what_a_byte_is),
        cmocka_unit_test(custom_characters_are_mirrored_and_show_five_bits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
