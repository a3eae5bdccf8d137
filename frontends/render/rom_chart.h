/* A character ROM as vendors chart it: the upper four bits across, and the lower four down. */
#ifndef RENDER_ROM_CHART_H
#define RENDER_ROM_CHART_H

#include "render/canvas.h"

/* Creates the canvas, or returns false for want of memory. `letters` comes from lettering_rom_load(). */
bool draw_rom_chart(canvas *picture, const lcdsim_rom *rom, const lcdsim_rom *letters);
/* The pixels of one dot of a glyph. */
box rom_chart_dot(int code, int x, int y);

#endif
