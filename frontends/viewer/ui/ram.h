/* The RAM of the chips, for the inspector. Each takes what it needs off the top of `area`. */
#ifndef VIEWER_RAM_H
#define VIEWER_RAM_H

#include "viewer/ui/widgets.h"

/* DDRAM of the chosen chip, in the glass's colours where it is on show, and its CGRAM. */
void draw_character_ram(scene *ui, box *area);
/* That of every chip, as dots. It shrinks to the area's height if it must. */
void draw_page_ram(scene *ui, box *area);

/* What it needs to be read with ease. */
int page_ram_width(const scene *ui);

#endif
