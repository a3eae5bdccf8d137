/* A character ROM's dot art. */
#include "fuzz.h"

enum {
    LAST_CODE_POINT = 0x10FFFF
};

bool fuzz_one(const uint8_t *data, size_t size)
{
    lcdsim_error error = {""};
    lcdsim_rom *rom = lcdsim_rom_load(fuzz_file("own.txt", data, size), &error);
    bool loaded = rom;
    for (int code = 0; loaded && code < LCDSIM_CODES; code++) {
        REQUIRE(rom->unicode[code] <= LAST_CODE_POINT);
        for (int row = 0; row < LCDSIM_GLYPH_ROWS; row++) {
            REQUIRE(rom->glyphs[code][row] >> LCDSIM_GLYPH_WIDTH == 0);
        }
    }
    lcdsim_rom_free(rom);
    return fuzz_outcome(loaded, &error);
}
