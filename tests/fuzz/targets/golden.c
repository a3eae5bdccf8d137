/* A golden picture, PBM or PNG, of a screen that is small enough for a mutation to get its size right. */
#include "fuzz.h"

#include "golden/picture.h"

#include <stdlib.h>

enum {
    WIDTH = 5,
    HEIGHT = 2
};

bool fuzz_one(const uint8_t *data, size_t size)
{
    lcdsim_error error = {""};
    picture golden = {0};
    bool read = picture_read(fuzz_file("golden", data, size), WIDTH, HEIGHT, &golden, &error);
    for (int dot = 0; read && dot < WIDTH * HEIGHT; dot++) {
        REQUIRE(golden.width == WIDTH && golden.height == HEIGHT && golden.dots[dot] <= DOT_UNCLEAR);
    }
    free(golden.dots);
    return fuzz_outcome(read, &error);
}
