/* Driving and sampling a module through the public interface. */
#include "support/host.h"
#include "support/unit.h"

enum {
    READ_DATA = LCDSIM_RS | LCDSIM_RW
};

/* A module whose next data read answers 'A'; E rose at `now`. */
static host begin_read(lcdsim_pins released)
{
    host driver = host_open_ready("2004", "", false);
    host_text(&driver, "A");
    host_command(&driver, 0x80);
    driver.now += LCDSIM_MS;
    lcdsim_drive(driver.lcd, driver.now - LCDSIM_US, READ_DATA, released);
    lcdsim_drive(driver.lcd, driver.now, READ_DATA | LCDSIM_E, released);
    return driver;
}

static uint8_t sample_at(host *driver, lcdsim_time after)
{
    lcdsim_pins high = 0;
    assert_int_equal(lcdsim_sample(driver->lcd, driver->now + after, &high), LCDSIM_OK);
    return (uint8_t)high;
}

TEST(data_is_valid_from_tddr_until_tdhr)
{
    host driver = begin_read(LCDSIM_DB);
    assert_int_equal(sample_at(&driver, 160 * LCDSIM_NS), 'A');
    lcdsim_drive(driver.lcd, driver.now + 500 * LCDSIM_NS, READ_DATA, LCDSIM_DB);
    assert_int_equal(sample_at(&driver, 504 * LCDSIM_NS), 'A');
    assert_int_equal(sample_at(&driver, 506 * LCDSIM_NS), 0xFF);
    assert_string_equal(rules_of(driver.lcd), "");
    lcdsim_close(driver.lcd);
}

TEST(an_early_sample_sees_the_pull_ups)
{
    host driver = begin_read(LCDSIM_DB);
    assert_int_equal(sample_at(&driver, 159 * LCDSIM_NS), 0xFF);
    assert_string_equal(rules_of(driver.lcd), "read-early");
    lcdsim_close(driver.lcd);
}

TEST(driving_the_bus_in_a_read_is_one_contention)
{
    host driver = begin_read(LCDSIM_DB_HIGH);
    sample_at(&driver, 200 * LCDSIM_NS);
    assert_contains(finding_of(driver.lcd, "contention")->message, "DB0-DB3");
    lcdsim_drive(driver.lcd, driver.now + 500 * LCDSIM_NS, READ_DATA, LCDSIM_DB_HIGH);
    assert_int_equal(finding_of(driver.lcd, "contention")->count, 1);
    lcdsim_close(driver.lcd);
}

TEST(the_busy_flag_falls_while_e_stays_high)
{
    host driver = host_open_ready("2004", "", false);
    host_command(&driver, 0x85);
    lcdsim_drive(driver.lcd, driver.now + LCDSIM_US, LCDSIM_RW, LCDSIM_DB);
    lcdsim_drive(driver.lcd, driver.now + 2 * LCDSIM_US, LCDSIM_RW | LCDSIM_E, LCDSIM_DB);
    assert_int_equal(sample_at(&driver, 36 * LCDSIM_US), 0x85);
    assert_int_equal(sample_at(&driver, 38 * LCDSIM_US), 0x05);
    lcdsim_close(driver.lcd);
}

TEST(time_that_runs_backwards_is_refused_and_changes_nothing)
{
    host driver = host_open_ready("2004", "", false);
    lcdsim_pins high = 0;
    assert_int_equal(lcdsim_drive(driver.lcd, driver.now - 1, LCDSIM_E, 0), LCDSIM_TIME_BACKWARDS);
    assert_int_equal(lcdsim_sample(driver.lcd, -1, &high), LCDSIM_TIME_BACKWARDS);
    assert_int_equal(lcdsim_advance(driver.lcd, LCDSIM_TIME_MAX), LCDSIM_TIME_OUT_OF_RANGE);
    host_text(&driver, "ok");
    assert_string_equal(row_of(driver.lcd, 0), "ok");
    assert_string_equal(rules_of(driver.lcd), "");
    lcdsim_close(driver.lcd);
}

TEST(calls_with_one_time_are_one_change)
{
    host driver = host_open_ready("2004", "", false);
    lcdsim_time at = driver.now + LCDSIM_MS;
    lcdsim_drive(driver.lcd, at, LCDSIM_E, 0);
    lcdsim_drive(driver.lcd, at, LCDSIM_E | LCDSIM_RS | 'A', 0);
    lcdsim_drive(driver.lcd, at + LCDSIM_US, LCDSIM_RS | 'A', 0);
    assert_string_equal(rules_of(driver.lcd), "address-setup");
    assert_int_equal(timing_of(driver.lcd, "address-setup")->worst, 0);
    lcdsim_close(driver.lcd);
}

static lcdsim *replay_file(const char *path)
{
    static char text[1 << 16];
    FILE *file = fopen(path, "r");
    assert_non_null(file);
    text[fread(text, 1, sizeof text - 1, file)] = '\0';
    fclose(file);
    return replay_text("2004", "", text);
}

TEST(a_pulse_of_no_width_is_seen_live_and_in_the_recording)
{
    host driver = host_open("2004", "");
    const char *path = scratch_path("live.vcd");
    assert_true(lcdsim_record(driver.lcd, path, NULL));
    host_command(&driver, 0x38);
    host_command(&driver, 0x0C);
    lcdsim_drive(driver.lcd, driver.now + LCDSIM_MS, LCDSIM_RS | 'A', 0);
    lcdsim_drive(driver.lcd, driver.now + 2 * LCDSIM_MS, LCDSIM_RS | 'A' | LCDSIM_E, 0);
    lcdsim_drive(driver.lcd, driver.now + 2 * LCDSIM_MS, LCDSIM_RS | 'A', 0);
    assert_string_equal(rules_of(driver.lcd), "e-high");
    assert_string_equal(row_of(driver.lcd, 0), "A");
    lcdsim_close(driver.lcd);
    lcdsim *lcd = replay_file(path);
    assert_string_equal(rules_of(lcd), "e-high");
    assert_string_equal(row_of(lcd, 0), "A");
}

TEST(unconnected_inputs_are_pulled_up)
{
    host driver = host_open_ready("2004", "", false);
    driver.four_wires = true;
    host_text(&driver, "@");
    assert_string_equal(row_of(driver.lcd, 0), "O");
    assert_contains(lcdsim_note(driver.lcd, 0), "DB0-DB3");
    lcdsim_close(driver.lcd);
}

TEST(a_running_module_takes_its_bus_width_from_the_pins_driven)
{
    for (int four_wires = 0; four_wires <= 1; four_wires++) {
        host driver = host_open("2004", "start=running");
        driver.four_wires = driver.in_nibbles = four_wires;
        host_command(&driver, 0xC0);
        host_text(&driver, "ok");
        assert_string_equal(row_of(driver.lcd, 1), "ok");
        lcdsim_close(driver.lcd);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(data_is_valid_from_tddr_until_tdhr),
        cmocka_unit_test(an_early_sample_sees_the_pull_ups),
        cmocka_unit_test(driving_the_bus_in_a_read_is_one_contention),
        cmocka_unit_test(the_busy_flag_falls_while_e_stays_high),
        cmocka_unit_test(time_that_runs_backwards_is_refused_and_changes_nothing),
        cmocka_unit_test(calls_with_one_time_are_one_change),
        cmocka_unit_test(a_pulse_of_no_width_is_seen_live_and_in_the_recording),
        cmocka_unit_test(unconnected_inputs_are_pulled_up),
        cmocka_unit_test(a_running_module_takes_its_bus_width_from_the_pins_driven),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
