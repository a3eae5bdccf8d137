/* A test suite. It is loaded, and not run. */
#include "fuzz.h"

#include <lcdsim/suite.h>

static void check_case(const lcdsim_case *test)
{
    REQUIRE(test->name && test->description && test->options && !test->trace != !test->firmware);
    for (const lcdsim_check *const *check = test->checks; *check; check++) {
        REQUIRE(!check[1] || check[0]->at <= check[1]->at);
        for (int row = 0; (*check)->text && row < test->description->rows; row++) {
            REQUIRE((*check)->text[row]);
        }
    }
}

bool fuzz_one(const uint8_t *data, size_t size)
{
    lcdsim_error error = {""};
    lcdsim_suite *suite = lcdsim_suite_load(fuzz_file("suite.yaml", data, size), &error);
    bool loaded = suite;
    for (size_t i = 0; loaded && lcdsim_suite_case(suite, i); i++) {
        check_case(lcdsim_suite_case(suite, i));
    }
    lcdsim_suite_free(suite);
    return fuzz_outcome(loaded, &error);
}
