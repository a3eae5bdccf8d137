/* Picture files. Each is written atomically. */
#ifndef RENDER_PICTURES_H
#define RENDER_PICTURES_H

#include "render/glass.h"

/* The module as it looks now. */
bool write_module_png(lcdsim *lcd, const char *path, lcdsim_error *error);
/* The same, from levels as draw_dots() takes them. */
bool write_glass_png(const lcdsim_description *description, glass_setting setting, const uint8_t *levels,
                     const char *path, lcdsim_error *error);
/* All 256 codes, as a 16x16 chart. */
bool write_rom_chart_png(const lcdsim_rom *rom, const char *path, lcdsim_error *error);
bool write_dots_pbm(const lcdsim_dots *dots, const char *path, lcdsim_error *error);
bool write_canvas_png(const canvas *picture, const char *path, lcdsim_error *error);

#endif
