/* A picture in memory, and the few shapes that everything is drawn with. */
#ifndef RENDER_CANVAS_H
#define RENDER_CANVAS_H

#include <lcdsim/catalogue.h>

typedef struct {
    int x, y, width, height;
} box;

typedef struct {
    int width, height;
    uint32_t *pixels; /* 0xAARRGGBB, not premultiplied, row after row */
    box clip;         /* nothing is drawn outside it */
} canvas;

enum {
    OPAQUE = 255
};

int least(int a, int b);
int most(int a, int b);

box box_inset(box outer, int dx, int dy);
box box_overlap(box a, box b);
bool box_holds(box area, int x, int y);

/* From `a` at share 0 to `b` at share 1. */
lcdsim_rgb mix(lcdsim_rgb a, lcdsim_rgb b, double share);
/* 0 for black, 1 for white. */
double brightness(lcdsim_rgb colour);

/* A transparent canvas. False if there is no memory for it. */
bool canvas_create(canvas *picture, int width, int height);
void canvas_destroy(canvas *picture);

void canvas_fill(canvas *picture, box area, lcdsim_rgb colour);
/* `alpha` runs from 0 to OPAQUE. */
void canvas_blend(canvas *picture, box area, lcdsim_rgb colour, int alpha);
void canvas_blend_pixel(canvas *picture, int x, int y, lcdsim_rgb colour, int alpha);
/* `coverage` has an alpha for each pixel of the area, row after row. */
void canvas_stencil(canvas *picture, box area, const uint8_t *coverage, lcdsim_rgb colour);
void canvas_outline(canvas *picture, box area, int thickness, lcdsim_rgb colour);
/* These have smooth edges. A radius of half the side gives a disc. */
void canvas_round(canvas *picture, box area, double radius, lcdsim_rgb colour, int alpha);
void canvas_triangle(canvas *picture, const double x[3], const double y[3], lcdsim_rgb colour);
/* Makes a disc transparent. */
void canvas_drill(canvas *picture, box area);
/* Lays `top` over the picture with its corner at (x, y). */
void canvas_paste(canvas *picture, int x, int y, const canvas *top);

#endif
