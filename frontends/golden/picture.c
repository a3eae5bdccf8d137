/* Making, comparing and writing pictures. */
#include "golden/picture.h"

#include "golden/memory.h"
#include "golden/paths.h"
#include "render/pictures.h"

#include <lcdsim/util.h>

#include <png.h>
#include <stdlib.h>
#include <string.h>

/* The orange and the blue are from Okabe and Ito's palette for colour-blind readers. They differ in lightness too. */
const uint32_t dot_colours[DOT_KINDS] = {[DOT_OFF] = 0xFFFFFF,  [DOT_ON] = 0x000000,    [DOT_UNCLEAR] = 0x808080,
                                         [DOT_KEPT] = 0xD4D4D4, [DOT_ADDED] = 0xE69F00, [DOT_MISSING] = 0x0072B2};

static size_t area_of(const picture *source)
{
    return (size_t)source->width * (size_t)source->height;
}

picture picture_new(int width, int height)
{
    return (picture){width, height, allocate((size_t)width, (size_t)height)};
}

picture picture_of(const lcdsim_dots *dots)
{
    picture copy = picture_new(dots->width, dots->height);
    memcpy(copy.dots, dots->on, area_of(&copy));
    return copy;
}

bool pictures_equal(const picture *a, const picture *b)
{
    return a->width == b->width && a->height == b->height && memcmp(a->dots, b->dots, area_of(a)) == 0;
}

picture picture_difference(const picture *expected, const picture *actual)
{
    picture difference = picture_new(actual->width, actual->height);
    for (size_t i = 0; i < area_of(actual); i++) {
        bool same = expected->dots[i] == actual->dots[i];
        difference.dots[i] = actual->dots[i] ? (same ? DOT_KEPT : DOT_ADDED) : (same ? DOT_OFF : DOT_MISSING);
    }
    return difference;
}

uint8_t *picture_to_png(const picture *source, int scale, size_t *size)
{
    picture large = picture_new(source->width * scale, source->height * scale);
    uint8_t *pixel = large.dots;
    uint8_t last_kind = DOT_ON; /* a golden needs two colours, and so one bit a pixel */
    for (int y = 0; y < large.height; y++) {
        const uint8_t *row = source->dots + (size_t)(y / scale * source->width);
        for (int x = 0; x < source->width; x++, pixel += scale) {
            memset(pixel, row[x], (size_t)scale);
            last_kind = row[x] > last_kind ? row[x] : last_kind;
        }
    }
    png_color colours[DOT_KINDS];
    for (int kind = 0; kind < DOT_KINDS; kind++) {
        uint32_t rgb = dot_colours[kind];
        colours[kind] = (png_color){(png_byte)(rgb >> 16), (png_byte)(rgb >> 8), (png_byte)rgb};
    }
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = (png_uint_32)large.width,
                       .height = (png_uint_32)large.height,
                       .format = PNG_FORMAT_RGB_COLORMAP,
                       .colormap_entries = last_kind + 1U};
    png_alloc_size_t length = PNG_IMAGE_PNG_SIZE_MAX(image);
    uint8_t *bytes = allocate(length, 1);
    /* With room for the worst case, nothing but a lack of memory can stop libpng. */
    needed(png_image_write_to_memory(&image, bytes, &length, 0, large.dots, 0, colours) ? bytes : NULL);
    free(large.dots);
    *size = length;
    return bytes;
}

bool picture_write(const picture *source, const char *path, lcdsim_error *error)
{
    if (!make_folders_for(path, error)) {
        return false;
    }
    if (has_ending(path, ".pbm")) {
        return write_dots_pbm(&(lcdsim_dots){source->width, source->height, source->dots}, path, error);
    }
    lcdsim_output *output = lcdsim_output_open(path, error);
    if (!output) {
        return false;
    }
    size_t size = 0;
    uint8_t *bytes = picture_to_png(source, GOLDEN_SCALE, &size);
    fwrite(bytes, 1, size, lcdsim_output_stream(output));
    free(bytes);
    return lcdsim_output_commit(output, error);
}
