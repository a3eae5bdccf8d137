#include "render/canvas.h"

#include <math.h>
#include <stdlib.h>

#define SOLID 0xFF000000U

int least(int a, int b)
{
    return a < b ? a : b;
}

int most(int a, int b)
{
    return a > b ? a : b;
}

static double unit_range(double value)
{
    return fmin(1, fmax(0, value));
}

box box_inset(box outer, int dx, int dy)
{
    return (box){outer.x + dx, outer.y + dy, outer.width - 2 * dx, outer.height - 2 * dy};
}

box box_overlap(box a, box b)
{
    int x = most(a.x, b.x);
    int y = most(a.y, b.y);
    return (box){x, y, most(0, least(a.x + a.width, b.x + b.width) - x),
                 most(0, least(a.y + a.height, b.y + b.height) - y)};
}

bool box_holds(box area, int x, int y)
{
    return x >= area.x && x < area.x + area.width && y >= area.y && y < area.y + area.height;
}

/* `weight` runs from 0 to 256. Red and blue are far enough apart to share one multiplication. */
static lcdsim_rgb mix_by_weight(lcdsim_rgb a, lcdsim_rgb b, uint32_t weight)
{
    uint32_t red_blue = ((a & 0xFF00FF) * (256 - weight) + (b & 0xFF00FF) * weight + 0x800080) >> 8;
    uint32_t green = ((a & 0xFF00) * (256 - weight) + (b & 0xFF00) * weight + 0x8000) >> 8;
    return (red_blue & 0xFF00FF) | (green & 0xFF00);
}

lcdsim_rgb mix(lcdsim_rgb a, lcdsim_rgb b, double share)
{
    return mix_by_weight(a, b, (uint32_t)lround(256 * unit_range(share)));
}

double brightness(lcdsim_rgb colour)
{
    return (0.299 * (colour >> 16 & 0xFF) + 0.587 * (colour >> 8 & 0xFF) + 0.114 * (colour & 0xFF)) / 255;
}

bool canvas_create(canvas *picture, int width, int height)
{
    *picture = (canvas){.width = width, .height = height, .clip = {0, 0, width, height}};
    picture->pixels = calloc((size_t)most(width, 1) * (size_t)most(height, 1), sizeof *picture->pixels);
    if (!picture->pixels) {
        *picture = (canvas){0};
    }
    return picture->pixels != NULL;
}

void canvas_destroy(canvas *picture)
{
    free(picture->pixels);
    *picture = (canvas){0};
}

static uint32_t *pixel_at(const canvas *picture, int x, int y)
{
    return &picture->pixels[(size_t)y * (size_t)picture->width + (size_t)x];
}

static uint32_t over_solid(uint32_t below, lcdsim_rgb colour, uint32_t alpha)
{
    return SOLID | mix_by_weight(below, colour, alpha + (alpha >> 7));
}

static uint32_t over(uint32_t below, lcdsim_rgb colour, uint32_t alpha)
{
    if (below >= SOLID) {
        return over_solid(below, colour, alpha);
    }
    uint32_t total = alpha + (below >> 24) * (OPAQUE - alpha) / OPAQUE;
    return total ? total << 24 | mix_by_weight(below, colour, 256 * alpha / total) : 0;
}

void canvas_fill(canvas *picture, box area, lcdsim_rgb colour)
{
    area = box_overlap(area, picture->clip);
    for (int y = area.y; y < area.y + area.height && area.width > 0; y++) {
        uint32_t *row = pixel_at(picture, area.x, y);
        for (int x = 0; x < area.width; x++) {
            row[x] = SOLID | colour;
        }
    }
}

/* Most rows are opaque, and the loop for those is one that the compiler can vectorise. */
static void blend_row(uint32_t *row, int width, lcdsim_rgb colour, uint32_t alpha)
{
    uint32_t all = SOLID;
    for (int x = 0; x < width; x++) {
        all &= row[x];
    }
    if (all == SOLID) {
        for (int x = 0; x < width; x++) {
            row[x] = over_solid(row[x], colour, alpha);
        }
        return;
    }
    for (int x = 0; x < width; x++) {
        row[x] = over(row[x], colour, alpha);
    }
}

void canvas_blend(canvas *picture, box area, lcdsim_rgb colour, int alpha)
{
    if (alpha >= OPAQUE) {
        canvas_fill(picture, area, colour);
        return;
    }
    area = box_overlap(area, picture->clip);
    for (int y = area.y; y < area.y + area.height && area.width > 0; y++) {
        uint32_t *row = pixel_at(picture, area.x, y);
        blend_row(row, area.width, colour, (uint32_t)alpha);
    }
}

void canvas_blend_pixel(canvas *picture, int x, int y, lcdsim_rgb colour, int alpha)
{
    if (alpha > 0 && box_holds(picture->clip, x, y)) {
        uint32_t *pixel = pixel_at(picture, x, y);
        *pixel = over(*pixel, colour, (uint32_t)alpha);
    }
}

void canvas_stencil(canvas *picture, box area, const uint8_t *coverage, lcdsim_rgb colour)
{
    box shown = box_overlap(area, picture->clip);
    for (int y = shown.y; y < shown.y + shown.height && shown.width > 0; y++) {
        const uint8_t *alpha = coverage + (y - area.y) * area.width + (shown.x - area.x);
        uint32_t *row = pixel_at(picture, shown.x, y);
        for (int x = 0; x < shown.width; x++) {
            row[x] = alpha[x] ? over(row[x], colour, alpha[x]) : row[x];
        }
    }
}

void canvas_outline(canvas *picture, box area, int thickness, lcdsim_rgb colour)
{
    canvas_fill(picture, (box){area.x, area.y, area.width, thickness}, colour);
    canvas_fill(picture, (box){area.x, area.y + area.height - thickness, area.width, thickness}, colour);
    canvas_fill(picture, (box){area.x, area.y, thickness, area.height}, colour);
    canvas_fill(picture, (box){area.x + area.width - thickness, area.y, thickness, area.height}, colour);
}

/* The share of a pixel that a rounded box covers. */
static double covered(box area, double radius, int x, int y)
{
    double dx = fmax(0, fabs(x + 0.5 - area.x - area.width / 2.0) - (area.width / 2.0 - radius));
    double dy = fmax(0, fabs(y + 0.5 - area.y - area.height / 2.0) - (area.height / 2.0 - radius));
    return unit_range(radius + 0.5 - sqrt(dx * dx + dy * dy));
}

void canvas_round(canvas *picture, box area, double radius, lcdsim_rgb colour, int alpha)
{
    radius = fmax(0.5, fmin(radius, least(area.width, area.height) / 2.0));
    int corner = (int)ceil(radius);
    canvas_blend(picture, box_inset(area, 0, corner), colour, alpha);
    for (int row = 0; row < area.height; row++) {
        if (row >= corner && row < area.height - corner) {
            continue;
        }
        int y = area.y + row;
        canvas_blend(picture, (box){area.x + corner, y, area.width - 2 * corner, 1}, colour, alpha);
        for (int left = area.x, right = area.x + area.width - 1; left < area.x + corner && left <= right;
             left++, right--) {
            int share = (int)(alpha * covered(area, radius, left, y) + 0.5);
            canvas_blend_pixel(picture, left, y, colour, share);
            canvas_blend_pixel(picture, right, y, colour, right > left ? share : 0);
        }
    }
}

void canvas_triangle(canvas *picture, const double x[3], const double y[3], lcdsim_rgb colour)
{
    double turn = copysign(1, (x[1] - x[0]) * (y[2] - y[0]) - (y[1] - y[0]) * (x[2] - x[0]));
    int left = (int)floor(fmin(x[0], fmin(x[1], x[2])));
    int right = (int)ceil(fmax(x[0], fmax(x[1], x[2])));
    int top = (int)floor(fmin(y[0], fmin(y[1], y[2])));
    int bottom = (int)ceil(fmax(y[0], fmax(y[1], y[2])));
    for (int py = top; py < bottom; py++) {
        for (int px = left; px < right; px++) {
            double depth = 1;
            for (int i = 0; i < 3; i++) {
                double dx = x[(i + 1) % 3] - x[i];
                double dy = y[(i + 1) % 3] - y[i];
                depth = fmin(depth, turn * (dx * (py + 0.5 - y[i]) - dy * (px + 0.5 - x[i])) / sqrt(dx * dx + dy * dy));
            }
            canvas_blend_pixel(picture, px, py, colour, (int)(OPAQUE * unit_range(depth + 0.5)));
        }
    }
}

void canvas_drill(canvas *picture, box area)
{
    box shown = box_overlap(area, picture->clip);
    for (int y = shown.y; y < shown.y + shown.height; y++) {
        for (int x = shown.x; x < shown.x + shown.width; x++) {
            uint32_t *pixel = pixel_at(picture, x, y);
            uint32_t alpha = (uint32_t)((*pixel >> 24) * (1 - covered(area, area.width / 2.0, x, y)));
            *pixel = alpha << 24 | (*pixel & ~SOLID);
        }
    }
}

void canvas_paste(canvas *picture, int x, int y, const canvas *top)
{
    box shown = box_overlap((box){x, y, top->width, top->height}, picture->clip);
    for (int row = shown.y; row < shown.y + shown.height && shown.width > 0; row++) {
        const uint32_t *from = pixel_at(top, shown.x - x, row - y);
        uint32_t *to = pixel_at(picture, shown.x, row);
        for (int i = 0; i < shown.width; i++) {
            to[i] = from[i] >= SOLID ? from[i] : over(to[i], from[i], from[i] >> 24);
        }
    }
}
