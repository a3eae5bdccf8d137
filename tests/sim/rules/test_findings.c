/* What findings say, their order and causes, and the slowest oscillator. */
#include "support/host.h"
#include "support/unit.h"

#include <math.h>

/* Bytes every 100 us from 100 us on: the fifteen up to 1.5 ms fall within the 1.52 ms. */
static const char no_wait[] = "init\ncommand 1\nrepeat 18\nwait 100us\ntext \"a\"\nend";

TEST(busy_says_what_it_cost_and_what_to_do)
{
    lcdsim *lcd = replay_text("1602", "", no_wait);
    const lcdsim_finding *busy = finding_of(lcd, "busy");
    assert_string_equal(busy->message,
                        "15 bytes were lost: the first came 100 us after Clear Display, which takes 1.52 ms");
    assert_string_equal(busy->hint, "Wait 2.2 ms after Clear Display, or poll the busy flag");
    assert_int_equal(busy->count, 15);
    assert_string_equal(row_of(lcd, 0), "aaa");
    assert_string_equal(row_of(replay_text("1602", "on-busy=accept", no_wait), 0), "aaaaaaaaaaaaaaaa");
}

TEST(a_limit_is_told_by_its_worst_case)
{
    lcdsim *lcd = replay_text("1602", "", "init\ntiming e-high 135ns\ndata 65\ntiming e-high 125ns\ndata 66");
    const lcdsim_finding *finding = finding_of(lcd, "e-high");
    assert_string_equal(finding->message, "E was high for 125 ns; the ST7066U needs 140 ns");
    assert_string_equal(finding->hint, "Hold E at least 15 ns longer");
    assert_int_equal(finding->count, 2);
    assert_string_equal(row_of(lcd, 0), "AB");
}

TEST(a_testbench_that_skips_the_wait_is_told_of_start_powered)
{
    static const char script[] = "wait 1ms\ncommand 0x38 0x0C\ntext \"a\"";
    assert_contains(finding_of(replay_text("1602", "", script), "power-on-wait")->hint, "--start powered");
    assert_string_equal(rules_of(replay_text("1602", "start=powered", script)), "");
}

TEST(a_lost_nibble_is_one_problem)
{
    host driver = host_open_ready("1602", "", true);
    lcdsim *lcd = driver.lcd;
    host_pulse(&driver, 0x80);
    host_text(&driver, "Hello");
    host_command(&driver, 0xC0);
    host_text(&driver, "world");
    assert_string_equal(lcdsim_get_finding(lcd, 0)->rule, "nibble-slip");
    assert_int_equal(lcdsim_get_finding(lcd, 0)->count, 1);
    assert_non_null(finding_of(lcd, "busy"));
    const lcdsim_finding *finding = NULL;
    for (size_t i = 1; (finding = lcdsim_get_finding(lcd, i)); i++) {
        assert_string_equal(finding->cause, "nibble-slip");
    }
    lcdsim_close(lcd);
}

TEST(a_slip_shows_in_the_gaps_where_rs_never_changes)
{
    for (int slipped = 0; slipped <= 1; slipped++) {
        host driver = host_open_ready("2004", "", true);
        host_text(&driver, "Fine");
        host_pulse(&driver, LCDSIM_RS | 0x40);
        if (!slipped) {
            host_pulse(&driver, LCDSIM_RS | 0x10); /* late, as after an interrupt */
        }
        host_text(&driver, "so far");
        assert_int_equal(finding_of(driver.lcd, "nibble-slip") != NULL, slipped);
        lcdsim_close(driver.lcd);
    }
}

TEST(a_lost_instruction_explains_what_it_would_have_done)
{
    lcdsim *lcd = replay_text("1602", "", "command 0x38 1\nwait 1ms\ncommand 0x0C\nwait 1ms\ntext \"a\"");
    assert_string_equal(rules_of(lcd), "busy display-off");
    assert_string_equal(finding_of(lcd, "display-off")->cause, "busy");
}

TEST(a_separate_mistake_is_not_folded_away)
{
    lcdsim *lcd = replay_text("1602", "", "init\ndata 65\nwait 40us\ncommand 1\nwait 1ms\ndata 65");
    assert_string_equal(rules_of(lcd), "busy slow-oscillator");
    assert_null(finding_of(lcd, "slow-oscillator")->cause);
    lcd = replay_text("12864a", "", "select all\ncommand 0x3F\ndata 1\nwait 0\ndata 2");
    assert_null(finding_of(lcd, "uninitialised-ram")->cause);
}

TEST(waive_and_strict_change_the_verdict_and_not_the_list)
{
    static const char warned[] = "init\ncommand 0xA8";
    assert_false(lcdsim_passed(replay_text("1602", "", no_wait)));
    lcdsim *lcd = replay_text("1602", "waive=busy", no_wait);
    assert_true(lcdsim_passed(lcd) && finding_of(lcd, "busy")->waived);
    assert_true(lcdsim_passed(replay_text("1602", "", warned)));
    assert_false(lcdsim_passed(replay_text("1602", "strict=true", warned)));
    assert_true(lcdsim_passed(replay_text("1602", "strict=true waive=bad-address", warned)));
}

/* 1.52 ms at 270 kHz is 410.4 cycles, which fit into 2 ms at 205.2 kHz. */
TEST(the_slowest_oscillator_comes_from_the_tightest_fixed_wait)
{
    const lcdsim_summary *summary = lcdsim_get_summary(replay_text("1602", "", "init\ncommand 1\nwait 2ms\ndata 65"));
    assert_int_equal(lround(summary->min_oscillator_hz), 205200);
    assert_int_equal(summary->tightest_wait, 2 * LCDSIM_MS);
    assert_string_equal(summary->tightest_wait_after, "Clear Display");
    summary = lcdsim_get_summary(replay_text("1602", "", "command 0x38\nwait 40us\nread status\nwait 0\ndata 65"));
    assert_int_equal(lround(summary->min_oscillator_hz), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(busy_says_what_it_cost_and_what_to_do),
        cmocka_unit_test(a_limit_is_told_by_its_worst_case),
        cmocka_unit_test(a_testbench_that_skips_the_wait_is_told_of_start_powered),
        cmocka_unit_test(a_lost_nibble_is_one_problem),
        cmocka_unit_test(a_slip_shows_in_the_gaps_where_rs_never_changes),
        cmocka_unit_test(a_lost_instruction_explains_what_it_would_have_done),
        cmocka_unit_test(a_separate_mistake_is_not_folded_away),
        cmocka_unit_test(waive_and_strict_change_the_verdict_and_not_the_list),
        cmocka_unit_test(the_slowest_oscillator_comes_from_the_tightest_fixed_wait),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
