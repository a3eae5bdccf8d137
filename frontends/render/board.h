/* Everything around the dots: the board with its holes and connector, the bezel and the bare glass. */
#ifndef RENDER_BOARD_H
#define RENDER_BOARD_H

#include "render/glass.h"

/* `picture` is a transparent canvas of the layout's size; `letters` comes from lettering_rom_load(). */
void draw_bare_module(canvas *picture, const module_layout *layout, glass_setting setting, const lcdsim_rom *letters);

#endif
