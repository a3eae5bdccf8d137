#include "render/board.h"

#include "render/lettering.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>

/* A description gives outlines only. The fittings are those common to such modules, in millimetres. */
static const double HOLE_INSET = 2.5, HOLE_RING = 4.0, HOLE_BORE = 2.6;
static const double PAD_PITCH = 2.54, PAD_INSET = 1.7, PAD_SIZE = 1.8, PAD_BORE = 1.0, FIRST_PAD = 8.0;
static const double SILK_DOT = 0.115, SILK_INSET = 3.0;

enum {
    BLACK = 0x000000,
    WHITE = 0xFFFFFF,
    GOLD = 0xD9B75E,
    SILK = 0xEEF2EA
};

static box square_at(const module_layout *layout, int centre_x, int centre_y, double side_mm)
{
    /* An even side keeps a ring and its bore concentric. */
    int half = (int)fmax(1, layout_pixels(layout, side_mm / 2));
    return (box){centre_x - half, centre_y - half, 2 * half, 2 * half};
}

static void draw_plated_hole(canvas *picture, box ring, box bore, bool square)
{
    double radius = square ? ring.width / 8.0 : ring.width / 2.0;
    canvas_round(picture, box_inset(ring, -1, -1), radius + 1, BLACK, 50);
    canvas_round(picture, ring, radius, GOLD, OPAQUE);
    if (bore.width < ring.width) {
        canvas_round(picture, box_inset(bore, -1, -1), bore.width, BLACK, 70);
        canvas_drill(picture, bore);
    }
}

static void draw_mounting_holes(canvas *picture, const module_layout *layout)
{
    int inset = layout_pixels(layout, HOLE_INSET);
    int reach = inset + layout_pixels(layout, HOLE_RING / 2);
    if (reach > layout->bezel.x && reach > layout->bezel.y) {
        return;
    }
    for (int corner = 0; corner < 4; corner++) {
        int x = corner & 1 ? layout->width - inset : inset;
        int y = corner & 2 ? layout->height - inset : inset;
        draw_plated_hole(picture, square_at(layout, x, y, HOLE_RING), square_at(layout, x, y, HOLE_BORE), false);
    }
}

static void draw_pad(canvas *picture, const module_layout *layout, int x, int y, bool first)
{
    draw_plated_hole(picture, square_at(layout, x, y, PAD_SIZE), square_at(layout, x, y, PAD_BORE), first);
}

/* Lettering is narrowed to fit `room`, and left out where it would be too small to read. */
static void draw_silk(canvas *picture, const lcdsim_rom *letters, double dot, int room, int x, int top,
                      const char *text)
{
    lettering style = {letters, fmin(dot, (double)room / lettering_dots(text)), dot, SILK};
    if (style.dot_width >= 0.6) {
        draw_lettering(picture, &style, x, top, text);
    }
}

static int count_pins(const lcdsim_description *description)
{
    int count = 0;
    while (description->pinout && description->pinout[count]) {
        count++;
    }
    return count;
}

/* Character modules have the connector above the glass, and graphic ones below. */
static bool connector_is_on_top(const module_layout *layout)
{
    return layout->description->family == LCDSIM_CHARACTER;
}

static bool draw_connector_row(canvas *picture, const module_layout *layout, const lcdsim_rom *letters)
{
    int pins = count_pins(layout->description);
    int pitch = layout_pixels(layout, PAD_PITCH);
    int left = layout_pixels(layout, FIRST_PAD);
    if (2 * left + (pins - 1) * pitch > layout->width ||
        layout_pixels(layout, PAD_INSET + PAD_SIZE / 2) > layout->bezel.y) {
        return false;
    }
    double dot = SILK_DOT * layout->pixels_per_mm;
    dot = dot < 1.3 ? 1 : dot;
    int name_height = (int)ceil(LETTER_ROWS * dot);
    int name_inset = layout_pixels(layout, SILK_INSET);
    bool named = pitch > lettering_dots("DB0") + 1 && name_inset + name_height < layout->bezel.y;
    bool on_top = connector_is_on_top(layout);
    int y = on_top ? layout_pixels(layout, PAD_INSET) : layout->height - layout_pixels(layout, PAD_INSET);
    for (int pin = 0; pin < pins; pin++) {
        draw_pad(picture, layout, left + pin * pitch, y, pin == 0);
        if (named) {
            draw_silk(picture, letters, dot, pitch - (int)(3 * dot), left + pin * pitch,
                      on_top ? name_inset : layout->height - name_inset - name_height,
                      layout->description->pinout[pin]);
        }
    }
    return true;
}

/* Where one row does not fit, modules have two columns beside the glass. */
static void draw_connector_columns(canvas *picture, const module_layout *layout)
{
    int pins = count_pins(layout->description);
    int pitch = layout_pixels(layout, PAD_PITCH);
    int left = layout_pixels(layout, PAD_INSET);
    int span = (pins - 1) / 2 * pitch;
    if (left + 2 * pitch > layout->bezel.x ||
        span + 2 * layout_pixels(layout, HOLE_INSET + HOLE_BORE) > layout->height) {
        return;
    }
    for (int pin = 0; pin < pins; pin++) {
        draw_pad(picture, layout, left + (pin % 2 ? 0 : pitch), (layout->height + span) / 2 - pin / 2 * pitch,
                 pin == 0);
    }
}

static void draw_part_number(canvas *picture, const module_layout *layout, const lcdsim_rom *letters)
{
    char name[32];
    snprintf(name, sizeof name, "%s", layout->description->name);
    for (char *letter = name; *letter; letter++) {
        *letter = (char)toupper((unsigned char)*letter);
    }
    double dot = round(1.75 * SILK_DOT * layout->pixels_per_mm);
    int spare = layout->bezel.y - (int)(LETTER_ROWS * dot);
    if (dot >= 1 && spare >= 4 * dot) {
        int top = spare / 2 + (connector_is_on_top(layout) ? layout->bezel.y + layout->bezel.height : 0);
        draw_silk(picture, letters, dot, layout->bezel.width / 2, layout->width / 2, top, name);
    }
}

/* It is drawn on each side of the bezel in turn: most of it would be hidden, and that would take most of the time. */
static void draw_bezel_shadow(canvas *picture, const module_layout *layout, box copper, double radius)
{
    box whole = picture->clip;
    box hidden = box_inset(layout->bezel, (int)ceil(radius), (int)ceil(radius));
    const box sides[] = {{0, 0, whole.width, hidden.y},
                         {0, hidden.y + hidden.height, whole.width, whole.height},
                         {0, hidden.y, hidden.x, hidden.height},
                         {hidden.x + hidden.width, hidden.y, whole.width, hidden.height}};
    for (size_t side = 0; side < sizeof sides / sizeof *sides; side++) {
        picture->clip = box_overlap(whole, sides[side]);
        for (int spread = layout_pixels(layout, 0.7); spread > 0; spread--) {
            box shadow = box_inset(layout->bezel, -spread, -spread);
            shadow.y += spread / 2;
            canvas_round(picture, box_overlap(shadow, copper), radius + spread, BLACK,
                         least(OPAQUE / 2, (int)(110 / layout->pixels_per_mm)));
        }
    }
    picture->clip = whole;
}

static void draw_board(canvas *picture, const module_layout *layout, const lcdsim_rom *letters)
{
    lcdsim_rgb colour = layout->description->board_colour;
    box whole = {0, 0, layout->width, layout->height};
    double radius = 0.9 * layout->pixels_per_mm;
    int rim = (int)fmax(1, layout_pixels(layout, 0.35));
    /* The copper stops short of the edge, where the mask looks darker. */
    canvas_round(picture, whole, radius, mix(colour, BLACK, 0.25), OPAQUE);
    canvas_round(picture, box_inset(whole, rim, rim), radius - rim, colour, OPAQUE);

    draw_bezel_shadow(picture, layout, box_inset(whole, rim, rim), radius);
    draw_mounting_holes(picture, layout);
    if (!draw_connector_row(picture, layout, letters)) {
        draw_connector_columns(picture, layout);
    }
    draw_part_number(picture, layout, letters);
}

/* A pressed shape, lit from above: raised, or sunk if `depth` is negative. */
static void draw_pressing(canvas *picture, box area, double radius, lcdsim_rgb face, int depth)
{
    canvas_round(picture, area, radius, depth > 0 ? mix(face, WHITE, 0.24) : mix(face, BLACK, 0.7), OPAQUE);
    int edge = depth > 0 ? depth : -depth;
    box lower = {area.x, area.y + edge, area.width, area.height - edge};
    canvas_round(picture, lower, radius, depth > 0 ? mix(face, BLACK, 0.55) : mix(face, WHITE, 0.16), OPAQUE);
    canvas_round(picture, box_inset(area, edge / 2, edge), radius, face, OPAQUE);
}

static void draw_bezel(canvas *picture, const module_layout *layout)
{
    lcdsim_rgb colour = layout->description->bezel_colour;
    box bezel = layout->bezel;
    int edge = (int)fmax(1, layout_pixels(layout, 0.14));
    draw_pressing(picture, bezel, 0.7 * layout->pixels_per_mm, colour, edge);

    /* The two ribs that press the glass on to its contact strips. */
    int band = layout->view.y - bezel.y;
    int rib = layout_pixels(layout, 1.0);
    if (rib >= 4 && band >= 3 * rib) {
        box groove = {layout->view.x + rib, bezel.y + (band - rib) / 2, layout->view.width - 2 * rib, rib};
        draw_pressing(picture, groove, rib / 2.0, mix(colour, BLACK, 0.2), -edge);
        groove.y += band + layout->view.height;
        draw_pressing(picture, groove, rib / 2.0, mix(colour, BLACK, 0.2), -edge);
    }
    if (band > 2 * edge && layout->view.x - bezel.x > 2 * edge) {
        draw_pressing(picture, box_inset(layout->view, -edge, -2 * edge), 0.7 * layout->pixels_per_mm,
                      mix(colour, BLACK, 0.6), -edge);
    }
}

void draw_bare_module(canvas *picture, const module_layout *layout, glass_setting setting, const lcdsim_rom *letters)
{
    if (layout->extent == WHOLE_BOARD) {
        draw_board(picture, layout, letters);
    }
    draw_bezel(picture, layout);
    draw_glass(picture, layout, setting);
}
