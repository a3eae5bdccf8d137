/* Small ASCII lettering from a built-in character ROM, so that pictures need no font and are the same everywhere. */
#ifndef RENDER_LETTERING_H
#define RENDER_LETTERING_H

#include "render/canvas.h"

enum {
    LETTER_ROWS = 7
};

typedef struct {
    const lcdsim_rom *rom;
    double dot_width, dot_height; /* in pixels; they need not be whole */
    lcdsim_rgb colour;
} lettering;

/* Free it with lcdsim_rom_free(). */
lcdsim_rom *lettering_rom_load(lcdsim_error *error);
/* The width of a text, in dots. */
int lettering_dots(const char *text);
void draw_lettering(canvas *picture, const lettering *style, int centre_x, int top, const char *text);

#endif
