/* The packed logs, against plain arrays. */
#include "support/unit.h"

#include "viewer/model/edge_log.h"
#include "viewer/model/transfer_log.h"

enum {
    EDGES = 3000,
    COLUMNS = 200
};

static lcdsim_edge edges[EDGES];

/* In bursts and silences, from before time 0. */
static edge_log random_log(uint64_t *seed)
{
    edge_log log = {0};
    lcdsim_time time = -5 * LCDSIM_MS;
    for (size_t i = 0; i < EDGES; i++) {
        time += 1 + (lcdsim_time)random_below(seed, 1000) * (random_below(seed, 200) ? LCDSIM_NS : LCDSIM_MS);
        edges[i] = i ? edges[i - 1] : (lcdsim_edge){0};
        edges[i].time = time;
        *(random_below(seed, 8) ? &edges[i].high : &edges[i].released) ^= 1U << random_below(seed, LCDSIM_PIN_COUNT);
        assert_true(edge_log_add(&log, &edges[i]));
    }
    return log;
}

TEST(every_edge_is_found_by_its_number_and_by_its_time)
{
    edge_log log = random_log(&(uint64_t){1});
    for (size_t i = 0; i < EDGES; i++) {
        edge_cursor cursor = edge_log_cursor(&log, i + 1);
        assert_memory_equal(&cursor.edge, &edges[i], sizeof edges[i]);
        assert_int_equal(edge_log_count_until(&log, edges[i].time), i + 1);
        assert_int_equal(edge_log_count_until(&log, edges[i].time - 1), i);
    }
    edge_log_free(&log);
}

static wave_column column_by_hand(const time_axis *axis, int column)
{
    wave_column wanted = {0, edges[0].high, edges[0].released};
    for (size_t i = 1; i < EDGES && axis_column(axis, edges[i].time) <= column; i++) {
        if (axis_column(axis, edges[i].time) == column) {
            wanted.changed |= (edges[i].high ^ wanted.high) | (edges[i].released ^ wanted.released);
        }
        wanted.high = edges[i].high;
        wanted.released = edges[i].released;
    }
    return wanted;
}

TEST(columns_miss_no_change_at_any_zoom)
{
    uint64_t seed = 2;
    edge_log log = random_log(&seed);
    for (lcdsim_time span = 20 * LCDSIM_NS; span < 100 * LCDSIM_S; span *= 5) {
        time_axis axis = {edges[random_below(&seed, EDGES)].time - span / 3, span, COLUMNS};
        wave_column columns[COLUMNS];
        edge_log_columns(&log, &axis, columns);
        for (int column = 0; column < COLUMNS; column++) {
            wave_column wanted = column_by_hand(&axis, column);
            assert_memory_equal(&columns[column], &wanted, sizeof wanted);
        }
    }
    edge_log_free(&log);
}

TEST(transfers_are_counted_up_to_a_time)
{
    transfer_log log = {0};
    for (int i = 0; i < 200; i++) {
        lcdsim_time time = (1 + i / 2) * LCDSIM_US; /* two chips at once */
        assert_true(transfer_log_add(&log, &(lcdsim_transfer){.begin = time - 450, .time = time, .value = (uint8_t)i}));
    }
    for (size_t pulses = 0; pulses <= 100; pulses++) {
        lcdsim_time time = (lcdsim_time)pulses * LCDSIM_US;
        assert_int_equal(transfer_log_count_until(&log, time), 2 * pulses);
        for (size_t known = 0; known <= 2 * pulses; known++) {
            assert_int_equal(transfer_log_count_onwards(&log, known, time), 2 * pulses);
        }
    }
    assert_int_equal(transfer_log_get(&log, 7).begin, 4 * LCDSIM_US - 450);
    assert_int_equal(transfer_log_get(&log, 7).value, 7);
    transfer_log_free(&log);
}

TEST(ticks_fall_on_round_times)
{
    time_axis axis = {-3 * LCDSIM_US, 10 * LCDSIM_US, 1000};
    assert_int_equal(axis_tick_step(&axis, 100), LCDSIM_US);
    assert_int_equal(axis_tick_step(&axis, 101), 2 * LCDSIM_US);
    assert_int_equal(axis_tick_step(&axis, 201), 5 * LCDSIM_US);
    assert_int_equal(round_down(-1, 10), -10);
    assert_int_equal(axis_column(&axis, 0), 300);
    assert_true(axis_column(&axis, axis.from - 1) < 0);
    assert_in_range(axis_column(&axis, LCDSIM_TIME_MAX), 1000, INT32_MAX / 4);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_edge_is_found_by_its_number_and_by_its_time),
        cmocka_unit_test(columns_miss_no_change_at_any_zoom),
        cmocka_unit_test(transfers_are_counted_up_to_a_time),
        cmocka_unit_test(ticks_fall_on_round_times),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
