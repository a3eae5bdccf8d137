/* Units, printable text and atomic files. */
#include "support/unit.h"

#include <lcdsim/util.h>

#include <sys/stat.h>

TEST(times_are_read_with_their_units)
{
    lcdsim_time time = 0;
    assert_true(lcdsim_parse_time("1.52 ms", &time));
    assert_int_equal(time, 1520000000);
    assert_true(lcdsim_parse_time("-3us", &time));
    assert_int_equal(time, -3000000);
    assert_true(lcdsim_parse_time("0", &time));
    assert_false(lcdsim_parse_time("120", &time) || lcdsim_parse_time("1e9s", &time) || lcdsim_parse_time("ms", &time));
}

TEST(frequencies_must_be_positive)
{
    double hz = 0;
    assert_true(lcdsim_parse_frequency("24MHz", &hz));
    assert_int_equal(hz, 24000000);
    assert_false(lcdsim_parse_frequency("0", &hz) || lcdsim_parse_frequency("-1kHz", &hz) ||
                 lcdsim_parse_frequency("fast", &hz));
}

TEST(figures_are_written_in_the_units_people_use)
{
    assert_string_equal(lcdsim_format_time(125000).text, "125 ns");
    assert_string_equal(lcdsim_format_time(1520000000).text, "1.52 ms");
    assert_string_equal(lcdsim_format_time(999999999).text, "1 ms");
    assert_string_equal(lcdsim_format_time(-500).text, "-0.5 ns");
    assert_string_equal(lcdsim_format_instant(50000250000).text, "50.00025 ms");
    assert_string_equal(lcdsim_format_frequency(205200).text, "205.2 kHz");
}

TEST(control_characters_and_broken_utf8_are_replaced)
{
    char text[] = "a\033[2J\xC2\x9B\xFF°\n";
    assert_string_equal(lcdsim_make_printable(text, false), "a?[2J???°?");
}

static long size_of(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 ? status.st_size : -1;
}

TEST(a_file_is_replaced_only_when_committed)
{
    const char *path = scratch_text("kept.txt", "old");
    for (int commit = 0; commit <= 1; commit++) {
        lcdsim_output *output = lcdsim_output_open(path, NULL);
        fputs("newer", lcdsim_output_stream(output));
        fflush(lcdsim_output_stream(output));
        assert_int_equal(size_of(path), 3);
        if (commit) {
            assert_true(lcdsim_output_commit(output, NULL));
        } else {
            lcdsim_output_discard(output);
        }
        assert_int_equal(size_of(path), commit ? 5 : 3);
    }
    lcdsim_error error;
    assert_null(lcdsim_output_open(scratch_path("no-folder/file"), &error));
    assert_contains(error.message, "no-folder/file: cannot write");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(times_are_read_with_their_units),
        cmocka_unit_test(frequencies_must_be_positive),
        cmocka_unit_test(figures_are_written_in_the_units_people_use),
        cmocka_unit_test(control_characters_and_broken_utf8_are_replaced),
        cmocka_unit_test(a_file_is_replaced_only_when_committed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
