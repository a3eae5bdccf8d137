/* Each instruction, against Samsung's KS0108B data sheet (pages 11-14) and Neotec's NT7108C (pages 9-13). */
#include "support/unit.h"

#include "ks0108.h"

static const ks0108_variant variant = {.least_busy = 5, .most_busy = 15, .scan = {0, 100, 64, true}, .adc_high = true};
static ks0108 chip;
static int64_t now;

static ks0108_outcome strobe(bool rs, bool rw, uint8_t data)
{
    now += 20;
    return ks0108_strobe(&chip, &variant, now, rs, rw, data);
}

static uint8_t read_data(void)
{
    uint8_t value = ks0108_output(&chip, now + 20, true);
    strobe(true, true, value);
    return value;
}

static void start(void)
{
    now = 0;
    ks0108_power_on(&chip);
}

TEST(only_the_tabled_codes_are_instructions)
{
    for (int code = 0; code < 256; code++) {
        bool tabled = code == 0x3E || code == 0x3F || (code >= 0x40 && code < 0x80) || code >= 0xB8;
        assert_int_equal(ks0108_decode(false, false, (uint8_t)code) != KS0108_UNDEFINED, tabled);
    }
}

TEST(the_status_shows_busy_off_and_reset)
{
    start();
    assert_int_equal(ks0108_output(&chip, now, false), 0x20);
    strobe(false, false, 0x3F);
    assert_int_equal(ks0108_output(&chip, now + 14, false), 0x80);
    assert_int_equal(ks0108_output(&chip, now + 15, false), 0x00);
    strobe(false, false, 0x3E);
    assert_int_equal(ks0108_output(&chip, now + 15, false), 0x20);
    ks0108_set_reset(&chip, true);
    assert_int_equal(ks0108_output(&chip, now + 15, false), 0x30);
}

TEST(y_wraps_within_the_page)
{
    start();
    strobe(false, false, 0xB8 + 5);
    strobe(false, false, 0x40 + 63);
    strobe(true, false, 0x11);
    strobe(true, false, 0x22);
    assert_int_equal(chip.ram[5 * 64 + 63], 0x11);
    assert_int_equal(chip.ram[5 * 64], 0x22);
}

TEST(a_read_needs_a_dummy_read_which_advances_y)
{
    start();
    strobe(true, false, 0x11);
    strobe(true, false, 0x22);
    strobe(false, false, 0x40);
    read_data();
    assert_int_equal(read_data(), 0x11);
    assert_int_equal(chip.y, 2);
    strobe(false, false, 0x40);
    assert_int_equal(read_data(), 0x22);
}

TEST(a_reset_keeps_ram_and_addresses_and_refuses_writes)
{
    start();
    strobe(false, false, 0x3F);
    strobe(false, false, 0xC5);
    strobe(true, false, 0x11);
    ks0108_set_reset(&chip, true);
    assert_true(strobe(true, false, 0x22).lost);
    ks0108_set_reset(&chip, false);
    assert_false(chip.display_on || chip.start_line);
    assert_int_equal(chip.ram[0], 0x11);
    assert_int_equal(chip.y, 1);
}

TEST(the_start_line_waits_for_the_next_frame)
{
    start();
    strobe(false, false, 0xC0 + 9);
    assert_int_equal(ks0108_dot_shown(&chip, &variant, 6399, 3, 0).address, 3);
    ks0108_dot dot = ks0108_dot_shown(&chip, &variant, 6400, 3, 0);
    assert_int_equal(dot.address, 64 + 3);
    assert_int_equal(dot.bit, 1);
    assert_int_equal(ks0108_dot_shown(&chip, &variant, 6400, 3, 55).address, 3);
}

TEST(adc_and_shl_mirror_the_picture)
{
    start();
    ks0108_variant mirrored = variant;
    mirrored.adc_high = false;
    assert_int_equal(ks0108_dot_shown(&chip, &mirrored, 0, 0, 0).address, 63);
    assert_int_equal(ks0107_line_of_row(&(ks0107){.duty = 64, .shl_high = true}, 1), 1);
    assert_int_equal(ks0107_line_of_row(&(ks0107){.duty = 64}, 1), 62);
    assert_int_equal(ks0107_line_of_row(&(ks0107){.duty = 48, .shl_high = true}, 48), KS0107_NOT_SCANNED);
}

TEST(fs_high_halves_the_oscillator)
{
    assert_int_equal(ks0107_clock_hz(430000, true), 215000);
    assert_int_equal(ks0107_clock_hz(215000, false), 215000);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(only_the_tabled_codes_are_instructions),
        cmocka_unit_test(the_status_shows_busy_off_and_reset),
        cmocka_unit_test(y_wraps_within_the_page),
        cmocka_unit_test(a_read_needs_a_dummy_read_which_advances_y),
        cmocka_unit_test(a_reset_keeps_ram_and_addresses_and_refuses_writes),
        cmocka_unit_test(the_start_line_waits_for_the_next_frame),
        cmocka_unit_test(adc_and_shl_mirror_the_picture),
        cmocka_unit_test(fs_high_halves_the_oscillator),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
