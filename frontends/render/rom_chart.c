#include "render/rom_chart.h"

#include "render/lettering.h"

#include <math.h>
#include <stdio.h>

enum {
    SIDE = 16,
    CGRAM_CODES = 16,
    SHORT_GLYPH_ROWS = 8,
    PITCH = 5,
    CELL_WIDTH = 45,
    CELL_HEIGHT = 65,
    MARGIN = 20,
    LABEL_DOT = 2,
    LEFT = MARGIN + 36,
    TOP = MARGIN + 62,
    PAPER = 0xFFFFFF,
    RULE = 0xD5D9DE,
    UNLIT = 0xEEF0F3,
    LABEL = 0x66707C,
    INK = 0x14181D
};

static box cell_of(int code)
{
    return (box){LEFT + code / SIDE * CELL_WIDTH, TOP + code % SIDE * CELL_HEIGHT, CELL_WIDTH + 1, CELL_HEIGHT + 1};
}

box rom_chart_dot(int code, int x, int y)
{
    box cell = cell_of(code);
    return (box){cell.x + 1 + (CELL_WIDTH - LCDSIM_GLYPH_WIDTH * PITCH) / 2 + x * PITCH,
                 cell.y + 1 + (CELL_HEIGHT - LCDSIM_GLYPH_ROWS * PITCH) / 2 + y * PITCH, PITCH - 1, PITCH - 1};
}

static void draw_glyph(canvas *picture, const uint8_t *glyph, int code)
{
    int rows = SHORT_GLYPH_ROWS;
    for (int y = SHORT_GLYPH_ROWS; y < LCDSIM_GLYPH_ROWS; y++) {
        rows = glyph[y] ? LCDSIM_GLYPH_ROWS : rows;
    }
    for (int y = 0; y < rows; y++) {
        for (int x = 0; x < LCDSIM_GLYPH_WIDTH; x++) {
            canvas_fill(picture, rom_chart_dot(code, x, y), glyph[y] >> (LCDSIM_GLYPH_WIDTH - 1 - x) & 1 ? INK : UNLIT);
        }
    }
}

static void draw_cgram_cell(canvas *picture, const lcdsim_rom *letters, int code)
{
    const lettering small = {letters, 1, 1, LABEL};
    box cell = cell_of(code);
    char number[16];
    snprintf(number, sizeof number, "%d", code % (CGRAM_CODES / 2));
    draw_lettering(picture, &small, cell.x + cell.width / 2, cell.y + cell.height / 2 - LETTER_ROWS - 2, "CGRAM");
    draw_lettering(picture, &small, cell.x + cell.width / 2, cell.y + cell.height / 2 + 2, number);
}

static void draw_headings(canvas *picture, const lcdsim_rom *rom, const lcdsim_rom *letters)
{
    const char *title = rom->title && *rom->title ? rom->title : rom->name;
    double title_dot = fmin(LABEL_DOT, (double)(picture->width - 2 * MARGIN) / lettering_dots(title));
    draw_lettering(picture, &(lettering){letters, title_dot, LABEL_DOT, INK}, picture->width / 2, MARGIN, title);

    const lettering label = {letters, LABEL_DOT, LABEL_DOT, LABEL};
    for (int i = 0; i < SIDE; i++) {
        char text[16];
        snprintf(text, sizeof text, "%X_", i);
        draw_lettering(picture, &label, LEFT + i * CELL_WIDTH + CELL_WIDTH / 2, TOP - (LETTER_ROWS + 4) * LABEL_DOT,
                       text);
        snprintf(text, sizeof text, "_%X", i);
        draw_lettering(picture, &label, (MARGIN + LEFT) / 2 - LABEL_DOT,
                       TOP + i * CELL_HEIGHT + (CELL_HEIGHT - LETTER_ROWS * LABEL_DOT) / 2, text);
    }
}

bool draw_rom_chart(canvas *picture, const lcdsim_rom *rom, const lcdsim_rom *letters)
{
    if (!canvas_create(picture, LEFT + SIDE * CELL_WIDTH + MARGIN, TOP + SIDE * CELL_HEIGHT + MARGIN)) {
        return false;
    }
    canvas_fill(picture, picture->clip, PAPER);
    draw_headings(picture, rom, letters);
    for (int code = 0; code < LCDSIM_CODES; code++) {
        canvas_outline(picture, cell_of(code), 1, RULE);
        if (code < CGRAM_CODES) {
            draw_cgram_cell(picture, letters, code);
        } else {
            draw_glyph(picture, rom->glyphs[code], code);
        }
    }
    return true;
}
