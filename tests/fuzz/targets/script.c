/* A bus script. Its name keeps a mutated one from being turned away as some unknown format. */
#include "fuzz.h"

bool fuzz_one(const uint8_t *data, size_t size)
{
    return fuzz_read_trace(fuzz_file("trace.lcd", data, size));
}
