/* A folder of Saleae binary exports. The input is its files one after another, each opening with the signature. */
#include "fuzz.h"

#include <stdio.h>
#include <string.h>

enum {
    MOST_FILES = 8
};

bool fuzz_one(const uint8_t *data, size_t size)
{
    static const char signature[] = "<SALEAE>";
    for (int channel = 0; channel < MOST_FILES; channel++) {
        char name[sizeof "digital_-2147483648.bin"];
        snprintf(name, sizeof name, "digital_%d.bin", channel);
        if (size == 0) {
            remove(name);
            continue;
        }
        const uint8_t *next = memmem(data + 1, size - 1, signature, strlen(signature));
        size_t length = next ? (size_t)(next - data) : size;
        fuzz_file(name, data, length);
        data += length;
        size -= length;
    }
    return fuzz_read_trace(".");
}
