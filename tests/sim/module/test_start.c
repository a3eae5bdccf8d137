/* What the opening of a capture says of the module's state. */
#include "support/host.h"
#include "support/unit.h"

#include <ctype.h>

/* A 4-bit capture. Each hex digit is a pulse; 'i' and 't' set RS low and high; a space is a wait of 5 ms. Pulses are
 * 100 us apart. */
static lcdsim *capture(const char *options, const char *pulses)
{
    static char text[1 << 14];
    size_t length = (size_t)snprintf(text, sizeof text,
                                     "$timescale 1us $end $var wire 1 e E $end $var wire 1 r RS $end "
                                     "$var wire 4 d DB $end $enddefinitions $end\n#0 0e 0r b0 d\n");
    int rs = 0;
    int time = 0;
    for (; *pulses; pulses++) {
        if (isxdigit(*pulses)) {
            int n = (int)strtol((char[]){*pulses, 0}, NULL, 16);
            time += 100;
            length += (size_t)snprintf(text + length, sizeof text - length, "#%d %dr b%d%d%d%d d #%d 1e #%d 0e\n", time,
                                       rs, n >> 3, n >> 2 & 1, n >> 1 & 1, n & 1, time + 2, time + 4);
        } else if (*pulses == ' ') {
            time += 5000;
        } else {
            rs = *pulses == 't';
        }
    }
    return replay_text("1602", options, text);
}

static const char *start_of(const char *pulses)
{
    return lcdsim_get_summary(capture("sample-rate=8MHz", pulses))->start;
}

TEST(a_dump_starts_at_power_on)
{
    assert_string_equal(lcdsim_get_summary(capture("", "t41 42"))->start, "power-on");
}

TEST(a_capture_that_opens_with_an_initialisation_starts_powered)
{
    assert_string_equal(start_of("3 3 3 2 28 0C"), "powered");
    assert_string_equal(start_of("tF F i0 F 3 3 3 2 28"), "powered");
    assert_string_equal(start_of("03 03 03 02 28"), "powered");
    assert_string_equal(start_of("2 28 0C"), "powered");
}

TEST(any_other_capture_starts_running)
{
    assert_string_equal(start_of("t33 32 31"), "running");
    assert_string_equal(start_of("02 t41"), "running");
    assert_string_equal(start_of("83 t41 42 43 i3 3 3 2"), "running");
    lcdsim *lcd = capture("sample-rate=8MHz", "C0 t41");
    assert_true(lcdsim_get_summary(lcd)->display_on);
    assert_string_equal(row_of(lcd, 1), "A");
    assert_contains(lcdsim_note(lcd, 0), "unknown");
}

static void check_phase(const char *pulses, const char *row)
{
    lcdsim *lcd = capture("start=running", pulses);
    assert_string_equal(row_of(lcd, 0), row);
    assert_string_equal(rules_of(lcd), "");
}

TEST(the_nibble_phase_is_found_from_rs_then_gaps_then_text)
{
    check_phase("t1i80t4445", "DE");
    check_phase("t41i81t4445", "ADE");
    check_phase("t4 45 46 47", "EFG");
    check_phase("t44 54 64", "DTd");
    check_phase("t1486921", "Hi!");
    check_phase("t486921", "Hi!");
}

TEST(a_capture_with_pulses_one_sample_wide_says_so_first)
{
    assert_contains(lcdsim_note(capture("sample-rate=500kHz", "80 t41 4 i80 t42"), 0), "probably missed");
    assert_contains(lcdsim_note(capture("sample-rate=500kHz", "3 3 3 2 28"), 1), "15 MHz for e-high");
    assert_null(lcdsim_note(capture("sample-rate=8MHz", "3 3 3 2 28"), 0));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_dump_starts_at_power_on),
        cmocka_unit_test(a_capture_that_opens_with_an_initialisation_starts_powered),
        cmocka_unit_test(any_other_capture_starts_running),
        cmocka_unit_test(the_nibble_phase_is_found_from_rs_then_gaps_then_text),
        cmocka_unit_test(a_capture_with_pulses_one_sample_wide_says_so_first),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
