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

static bool draw_module(canvas *picture, lcdsim *lcd, const lcdsim_rom *letters)
{
    module_layout layout = layout_at_pitch(lcdsim_get_description(lcd), PICTURE_PITCH);
    if (layout.width > LARGEST_SIDE || layout.height > LARGEST_SIDE) {
        layout = layout_to_fit(layout.description, LARGEST_SIDE, LARGEST_SIDE);
    }
    glass_setting setting = {NORMAL_CONTRAST, lcdsim_get_summary(lcd)->backlight};
    const lcdsim_dots *dots = lcdsim_get_glass(lcd);
    size_t count = (size_t)dots->width * (size_t)dots->height;
    uint8_t *levels = malloc(count);
    bool drawn = levels && canvas_create(picture, layout.width, layout.height);
    if (drawn) {
        for (size_t i = 0; i < count; i++) {
            levels[i] = dots->on[i] ? UINT8_MAX : 0;
        }
        draw_bare_module(picture, &layout, setting, letters);
        draw_dots(picture, &layout, setting, levels);
    }
    free(levels);
    return drawn;
}

/* Draws the module, or the ROM if there is no module. */
static bool write_drawing(lcdsim *lcd, const lcdsim_rom *rom, const char *path, lcdsim_error *error)
{
    lcdsim_rom *letters = lettering_rom_load(error);
    if (!letters) {
        return false;
    }
    canvas picture = {0};
    bool drawn = lcd ? draw_module(&picture, lcd, letters) : draw_rom_chart(&picture, rom, letters);
    bool written = drawn ? write_canvas_png(&picture, path, error) : cannot_draw(path, "out of memory", error);
    canvas_destroy(&picture);
    lcdsim_rom_free(letters);
    return written;
}

bool write_module_png(lcdsim *lcd, const char *path, lcdsim_error *error)
{
    return write_drawing(lcd, NULL, path, error);
}

bool write_rom_chart_png(const lcdsim_rom *rom, const char *path, lcdsim_error *error)
{
    return write_drawing(NULL, rom, path, error);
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
