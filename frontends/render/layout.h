/* Where the parts of a module fall in a picture. Dots are a whole number of pixels apart, so that all look alike. */
#ifndef RENDER_LAYOUT_H
#define RENDER_LAYOUT_H

#include "render/canvas.h"

/* The dots along one axis. */
typedef struct {
    int count;
    int pitch;
    double gap;     /* the part of the pitch that is not dot; it may be less than a pixel */
    int cell_dots;  /* dots in a character; all of them on a graphic module */
    int cell_pitch; /* pixels from one character to the next */
} dot_axis;

/* How much of the module is drawn. */
typedef enum {
    WHOLE_BOARD,
    BEZEL_ALONE,
    GLASS_ALONE /* in a thin frame */
} module_extent;

typedef struct {
    const lcdsim_description *description;
    double pixels_per_mm;
    int width, height;
    module_extent extent;
    box bezel, view, dots;
    dot_axis across, down;
} module_layout;

/* The whole module, with dots `pitch` pixels apart. */
module_layout layout_at_pitch(const lcdsim_description *description, int pitch);
/* The largest layout that fits, or the smallest there is. The board, and then the bezel, are left out where they
 * would make the dots tiny. */
module_layout layout_to_fit(const lcdsim_description *description, int width, int height);

int layout_pixels(const module_layout *layout, double mm);
/* The pixels of the dots from (x, y) on, `columns` wide and `rows` high. */
box layout_dots_box(const module_layout *layout, int x, int y, int columns, int rows);
/* The dot at a pixel; the gap after a character belongs to it. False outside the dots. */
bool layout_dot_at(const module_layout *layout, int pixel_x, int pixel_y, int *x, int *y);

#endif
