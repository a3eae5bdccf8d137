#include "render/pictures.h"

#include "render/board.h"
#include "render/lettering.h"
#include "render/rom_chart.h"

#include <lcdsim/inspect.h>
#include <lcdsim/util.h>

#include <png.h>
#include <stdlib.h>

enum {
    PICTURE_PITCH = 8,
    LARGEST_SIDE = 4096
};

static bool cannot_draw(const char *path, const char *cause, lcdsim_error *error)
{
    if (error) {
        snprintf(error->message, sizeof error->message, "%s: cannot write the picture: %s", path, cause);
        lcdsim_make_printable(error->message, false);
    }
    return false;
}

bool write_canvas_png(const canvas *picture, const char *path, lcdsim_error *error)
{
    lcdsim_output *output = lcdsim_output_open(path, error);
    if (!output) {
        return false;
    }
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = (png_uint_32)picture->width,
                       .height = (png_uint_32)picture->height,
                       .format = __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? PNG_FORMAT_BGRA : PNG_FORMAT_ARGB};
    FILE *stream = lcdsim_output_stream(output);
    /* Where the stream is at fault, committing it gives the better message. */
    if (!png_image_write_to_stdio(&image, stream, 0, picture->pixels, 0, NULL) && !ferror(stream)) {
        lcdsim_output_discard(output);
        return cannot_draw(path, image.message, error);
    }
    return lcdsim_output_commit(output, error);
}

/* Writes a picture if it could be drawn, and frees it and its letters. */
static bool finish(canvas *picture, lcdsim_rom *letters, const char *path, lcdsim_error *error)
{
    bool written = letters && (picture->pixels ? write_canvas_png(picture, path, error)
                                               : cannot_draw(path, "out of memory", error));
    canvas_destroy(picture);
    lcdsim_rom_free(letters);
    return written;
}

bool write_glass_png(const lcdsim_description *description, glass_setting setting, const uint8_t *levels,
                     const char *path, lcdsim_error *error)
{
    module_layout layout = layout_at_pitch(description, PICTURE_PITCH);
    if (layout.width > LARGEST_SIDE || layout.height > LARGEST_SIDE) {
        layout = layout_to_fit(description, LARGEST_SIDE, LARGEST_SIDE);
    }
    canvas picture = {0};
    lcdsim_rom *letters = lettering_rom_load(error);
    if (letters && canvas_create(&picture, layout.width, layout.height)) {
        draw_bare_module(&picture, &layout, setting, letters);
        draw_dots(&picture, &layout, setting, levels);
    }
    return finish(&picture, letters, path, error);
}

bool write_module_png(lcdsim *lcd, const char *path, lcdsim_error *error)
{
    glass_setting setting = {NORMAL_CONTRAST, lcdsim_get_summary(lcd)->backlight};
    const lcdsim_dots *dots = lcdsim_get_glass(lcd);
    uint8_t *levels = calloc((size_t)dots->width, (size_t)dots->height);
    if (!levels) {
        return cannot_draw(path, "out of memory", error);
    }
    settled_levels(dots, levels);
    bool written = write_glass_png(lcdsim_get_description(lcd), setting, levels, path, error);
    free(levels);
    return written;
}

bool write_rom_chart_png(const lcdsim_rom *rom, const char *path, lcdsim_error *error)
{
    canvas picture = {0};
    lcdsim_rom *letters = lettering_rom_load(error);
    if (letters) {
        draw_rom_chart(&picture, rom, letters);
    }
    return finish(&picture, letters, path, error);
}

bool write_dots_pbm(const lcdsim_dots *dots, const char *path, lcdsim_error *error)
{
    lcdsim_output *output = lcdsim_output_open(path, error);
    if (!output) {
        return false;
    }
    FILE *stream = lcdsim_output_stream(output);
    fprintf(stream, "P1\n%d %d\n", dots->width, dots->height);
    const uint8_t *dot = dots->on;
    for (int y = 0; y < dots->height; y++) {
        for (int x = 0; x < dots->width; x++) {
            fputc(*dot++ ? '1' : '0', stream);
        }
        fputc('\n', stream);
    }
    return lcdsim_output_commit(output, error);
}
