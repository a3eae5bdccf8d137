/* Text, set in the system's fonts. What was set lately is kept, as most of a frame's text is that of the last. */
#ifndef VIEWER_FONTS_H
#define VIEWER_FONTS_H

#include <lcdsim/lcdsim.h>

typedef enum {
    FONT_SMALL,
    FONT_BODY,
    FONT_BOLD,
    FONT_HEADING,
    FONT_FIGURES,
    FONT_CLOCK,
    FONT_COUNT
} font;

typedef struct fonts fonts;

typedef struct {
    int width, height;
    uint8_t *coverage; /* a byte a pixel, row after row */
} text_image;

/* `scale` is the pixels in a point of the design. NULL on failure. */
fonts *fonts_open(double scale, lcdsim_error *error);
void fonts_close(fonts *set);

/* The first `length` bytes of UTF-8 text. The image is empty on failure, and valid until the next call. */
const text_image *fonts_set(fonts *set, font face, const char *text, size_t length);
/* How many of those bytes fit in `width` pixels; never part of a character. */
size_t fonts_fit(fonts *set, font face, const char *text, size_t length, int width);
/* From the top of an image to the middle of its capitals. */
int fonts_middle(const fonts *set, font face);

#endif
