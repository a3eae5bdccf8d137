/* Any trace that is one file. The seeds decide which reader is explored. */
#include "fuzz.h"

bool fuzz_one(const uint8_t *data, size_t size)
{
    return fuzz_read_trace(fuzz_file("trace", data, size));
}
