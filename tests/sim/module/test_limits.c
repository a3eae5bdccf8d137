/* Each limit, met exactly and missed by a picosecond. The figures are the datasheets', typed in here a second time. */
#include "support/host.h"
#include "support/unit.h"

enum {
    CYCLE,
    HIGH,
    LOW,
    EDGE,
    ADDRESS_SETUP,
    ADDRESS_HOLD,
    DATA_SETUP,
    DATA_HOLD,
    READ,
    RESET,
    LIMIT_COUNT,
    NONE = -1
};

static const char *const rules[LIMIT_COUNT] = {"e-cycle",      "e-high",     "e-low",     "e-edge",     "address-setup",
                                               "address-hold", "data-setup", "data-hold", "read-early", "reset-pulse"};

typedef struct {
    const char *module, *options;
    lcdsim_pins selects;
    int ns[LIMIT_COUNT];
} sheet;

static const sheet sheets[] = {
    {"bc1602a", "", 0, {1200, 140, NONE, 25, 0, 10, 40, 10, 100, NONE}},
    {"bc1604a", "", 0, {500, 230, 230, 20, 40, 10, 80, 10, 100, NONE}},
    {"2004", "", 0, {500, 230, NONE, 20, 40, 10, 80, 10, 160, NONE}},
    {"2004", "controller=ks0066", 0, {500, 230, 230, 20, 40, 10, 80, 10, 120, NONE}},
    {"2004", "vdd=3.3", 0, {1000, 450, NONE, 25, 60, 20, 195, 10, 360, NONE}},
    {"bc1604a", "vdd=3.3", 0, {1000, 450, 450, 25, 60, 20, 195, 10, 360, NONE}},
    {"bc1602a", "vdd=3.3", 0, {1200, 460, NONE, NONE, 0, 10, 80, 10, 320, NONE}},
    {"atm12864d", "", LCDSIM_CS1, {1000, 450, 450, 25, 140, 10, 200, 10, 320, 1000}},
    {"bg12864a", "", LCDSIM_CS2, {1000, 450, 450, 25, 140, 10, 200, 10, 320, 1000}},
    {"bg12864c", "", LCDSIM_CS2, {1000, 450, 450, 25, 140, 10, 200, 10, 320, 1000}},
};

/* Up to five changes: the time after the first as a + b * length, in ns, and the pins. */
typedef struct {
    int a, b;
    lcdsim_pins high, released;
} change;

enum {
    E = LCDSIM_E,
    RS = LCDSIM_RS,
    RW = LCDSIM_RW,
    DB = LCDSIM_DB,
    RST = LCDSIM_RST
};

/* RST is given inverted. */
static const change waveforms[LIMIT_COUNT][6] = {
    [CYCLE] = {{0, 0, E, 0}, {250, 0, 0, 0}, {0, 1, E, 0}, {250, 1, 0, 0}},
    [HIGH] = {{0, 0, E, 0}, {0, 1, 0, 0}},
    [LOW] = {{0, 0, E, 0}, {2000, 0, 0, 0}, {2000, 1, E, 0}, {4000, 1, 0, 0}},
    [EDGE] = {{0, 0, E, E}, {0, 1, E, 0}, {2000, 0, 0, 0}},
    [ADDRESS_SETUP] = {{0, 0, RS, 0}, {0, 1, RS | E, 0}, {2000, 0, RS, 0}},
    [ADDRESS_HOLD] = {{0, 0, E, 0}, {2000, 0, 0, 0}, {2000, 1, RS, 0}},
    [DATA_SETUP] = {{0, 0, E, 0}, {2000, 0, E | 0x80, 0}, {2000, 1, 0x80, 0}},
    [DATA_HOLD] = {{0, 0, E, 0}, {2000, 0, 0, 0}, {2000, 1, 0x01, 0}},
    [READ] = {{0, 0, RW, DB}, {1000, 0, RW | E, DB}, {1000, 1, RW, DB}},
    [RESET] = {{0, 0, RST, 0}, {0, 1, 0, 0}},
};

static lcdsim *play(const sheet *part, int limit, lcdsim_time length)
{
    lcdsim *lcd = host_open(part->module, part->options).lcd;
    lcdsim_drive(lcd, 0, RST | part->selects, 0);
    const change *steps = waveforms[limit];
    for (size_t i = 0; i == 0 || steps[i].a || steps[i].b; i++) {
        lcdsim_time time = 50 * LCDSIM_MS + steps[i].a * LCDSIM_NS + steps[i].b * length;
        assert_int_equal(lcdsim_drive(lcd, time, (steps[i].high ^ RST) | part->selects, steps[i].released), LCDSIM_OK);
    }
    return lcd;
}

static void check_side(const sheet *part, int limit, lcdsim_time margin)
{
    lcdsim_time figure = part->ns[limit] * LCDSIM_NS;
    lcdsim_time length = limit == EDGE ? figure - margin : figure + margin;
    lcdsim *lcd = play(part, limit, length);
    const lcdsim_timing *row = timing_of(lcd, rules[limit]);
    assert_non_null(row);
    assert_int_equal(row->limit, figure);
    assert_int_equal(row->worst, length);
    assert_int_equal(row->margin, margin);
    assert_int_equal(row->verdict, margin < 0 ? LCDSIM_FAIL : LCDSIM_PASS);
    assert_int_equal(finding_of(lcd, rules[limit]) != NULL, margin < 0);
    lcdsim_close(lcd);
}

TEST(each_limit_from_both_sides)
{
    for (const sheet *part = sheets; part < sheets + sizeof sheets / sizeof sheets[0]; part++) {
        for (int limit = 0; limit < LIMIT_COUNT; limit++) {
            if (part->ns[limit] == NONE) {
                lcdsim *lcd = host_open(part->module, part->options).lcd;
                assert_null(timing_of(lcd, rules[limit]));
                lcdsim_close(lcd);
                continue;
            }
            check_side(part, limit, 0);
            if (part->ns[limit] > 0) {
                check_side(part, limit, -1);
            }
        }
    }
}

TEST(the_st7066u_needs_a_longer_pulse_for_reads_at_3_volts)
{
    lcdsim *lcd = play(&sheets[6], READ, 470 * LCDSIM_NS);
    assert_int_equal(timing_of(lcd, "e-high")->limit, 480 * LCDSIM_NS);
    assert_string_equal(rules_of(lcd), "e-high");
    lcdsim_close(lcd);
}

TEST(the_nt7108_wants_its_data_before_the_rise)
{
    assert_string_equal(rules_of(replay_text("19264", "controller=nt7108", "init\ntiming data-setup 140ns\ndata 1")),
                        "");
    assert_string_equal(rules_of(replay_text("19264", "controller=nt7108", "init\ntiming data-setup 139ns\ndata 1")),
                        "data-setup");
}

static void check_busy(const char *options, lcdsim_pins kind, uint8_t value, lcdsim_time duration)
{
    for (int early = 0; early <= 1; early++) {
        host driver = host_open_ready("2004", options, false);
        host_command(&driver, 0x80);
        host_transfer(&driver, kind, value);
        driver.wait = duration - early;
        host_command(&driver, 0x0C);
        assert_int_equal(finding_of(driver.lcd, "busy") != NULL, early);
        lcdsim_close(driver.lcd);
    }
}

TEST(each_execution_time_from_both_sides)
{
    static const struct {
        const char *options;
        int clear_us, instruction_us, data_us;
    } chips[] = {{"controller=hd44780u", 1520, 37, 37},
                 {"controller=st7066u", 1520, 37, 37},
                 {"controller=ks0066", 1530, 39, 43},
                 {"fosc=135kHz", 3040, 74, 74}};
    static const uint8_t instructions[] = {0x06, 0x0C, 0x14, 0x38, 0x40, 0x80};
    for (size_t i = 0; i < sizeof chips / sizeof chips[0]; i++) {
        check_busy(chips[i].options, 0, 0x01, chips[i].clear_us * LCDSIM_US);
        check_busy(chips[i].options, 0, 0x02, chips[i].clear_us * LCDSIM_US);
        check_busy(chips[i].options, RS, 'A', chips[i].data_us * LCDSIM_US);
        check_busy(chips[i].options, RS | RW, 0, chips[i].data_us * LCDSIM_US);
        for (size_t j = 0; j < sizeof instructions; j++) {
            check_busy(chips[i].options, 0, instructions[j], chips[i].instruction_us * LCDSIM_US);
        }
    }
}

/* m - r >= limit passes, m + r <= limit fails; here the limit is 230 ns and r is 50 ns. */
TEST(a_capture_is_judged_to_within_a_sample)
{
    static const struct {
        int width_ns;
        lcdsim_verdict verdict;
    } cases[] = {{280, LCDSIM_PASS}, {279, LCDSIM_UNDETERMINED}, {181, LCDSIM_UNDETERMINED}, {180, LCDSIM_FAIL}};
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        char vcd[512];
        snprintf(vcd, sizeof vcd,
                 "$timescale 1ns $end $var wire 1 e E $end $var wire 1 r RS $end $var wire 8 d DB $end\n"
                 "$enddefinitions $end\n#0\n0e\n0r\nb111000 d\n#1000\n1e\n#%d\n0e\n#9000\n",
                 1000 + cases[i].width_ns);
        lcdsim *lcd = replay_text("2004", "sample-rate=20MHz", vcd);
        assert_int_equal(timing_of(lcd, "e-high")->verdict, cases[i].verdict);
        assert_string_equal(rules_of(lcd), cases[i].verdict == LCDSIM_FAIL ? "e-high" : "");
        assert_int_equal(timing_of(lcd, "read-early")->verdict, LCDSIM_UNOBSERVED);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_limit_from_both_sides),
        cmocka_unit_test(the_st7066u_needs_a_longer_pulse_for_reads_at_3_volts),
        cmocka_unit_test(the_nt7108_wants_its_data_before_the_rise),
        cmocka_unit_test(each_execution_time_from_both_sides),
        cmocka_unit_test(a_capture_is_judged_to_within_a_sample),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
