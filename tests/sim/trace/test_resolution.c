#include "support/array.h"
#include "support/unit.h"
#include "trace/resolution.h"

#include <math.h>

enum {
    EDGES = 600
};

/* Edges a random number of samples apart, at least `fewest`, with their times rounded to the file's step. */
static lcdsim_time estimate(double rate, lcdsim_time step, uint32_t fewest, uint64_t seed)
{
    static lcdsim_edge edges[EDGES];
    double sample = random_below(&seed, 1000);
    for (int i = 0; i < EDGES; i++) {
        sample += fewest + random_below(&seed, i % 4 ? 12 : 3000);
        edges[i].time = llround(sample * (double)LCDSIM_S / rate / (double)step) * step;
    }
    edges[0].time = step; /* an export is cut anywhere */
    return resolution_estimate(edges, EDGES, step);
}

TEST(the_period_is_found_through_the_rounding)
{
    static const double rates[] = {200e3, 1e6, 4e6, 12e6, 16e6, 24e6, 50e6, 100e6};
    for (size_t i = 0; i < COUNT_OF(rates); i++) {
        for (uint64_t seed = 1; seed <= 5; seed++) {
            assert_int_equal(estimate(rates[i], LCDSIM_NS, 1, seed), llround((double)LCDSIM_S / rates[i]));
        }
    }
}

TEST(no_interval_need_be_a_single_sample)
{
    assert_int_equal(estimate(24e6, LCDSIM_NS, 11, 1), 41667);
    assert_int_equal(estimate(2e6, LCDSIM_NS, 7, 1), 500 * LCDSIM_NS);
}

TEST(a_period_finer_than_the_files_step_reads_as_the_step)
{
    assert_int_equal(estimate(24e6, LCDSIM_US, 24, 1), LCDSIM_US);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_period_is_found_through_the_rounding),
        cmocka_unit_test(no_interval_need_be_a_single_sample),
        cmocka_unit_test(a_period_finer_than_the_files_step_reads_as_the_step),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
