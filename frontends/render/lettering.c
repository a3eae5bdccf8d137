#include "render/lettering.h"

#include <math.h>
#include <string.h>

enum {
    ADVANCE = LCDSIM_GLYPH_WIDTH + 1
};

lcdsim_rom *lettering_rom_load(lcdsim_error *error)
{
    return lcdsim_rom_load("a00", error);
}

int lettering_dots(const char *text)
{
    return (int)strlen(text) * ADVANCE - 1;
}

static bool is_inked(const lcdsim_rom *rom, const char *text, int column, int row)
{
    unsigned char letter = (unsigned char)text[column / ADVANCE];
    int bit = LCDSIM_GLYPH_WIDTH - 1 - column % ADVANCE;
    return bit >= 0 && (rom->glyphs[letter >= ' ' && letter <= '~' ? letter : '?'][row] >> bit & 1);
}

/* How much of a pixel lies within a dot, along one axis. */
static double share_of(int pixel, int dot, double dot_size)
{
    return fmin(pixel + 1, (dot + 1) * dot_size) - fmax(pixel, dot * dot_size);
}

static double ink_at(const lettering *style, const char *text, int columns, int x, int y)
{
    double ink = 0;
    for (int row = (int)(y / style->dot_height); row < LETTER_ROWS && row * style->dot_height < y + 1; row++) {
        for (int column = (int)(x / style->dot_width); column < columns && column * style->dot_width < x + 1;
             column++) {
            if (is_inked(style->rom, text, column, row)) {
                ink += share_of(x, column, style->dot_width) * share_of(y, row, style->dot_height);
            }
        }
    }
    return fmin(1, ink);
}

void draw_lettering(canvas *picture, const lettering *style, int centre_x, int top, const char *text)
{
    int columns = lettering_dots(text);
    int width = (int)ceil(columns * style->dot_width);
    int height = (int)ceil(LETTER_ROWS * style->dot_height);
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
            int alpha = (int)lround(OPAQUE * ink_at(style, text, columns, x, y));
            canvas_blend_pixel(picture, centre_x - width / 2 + x, top + y, style->colour, alpha);
        }
    }
}
