#include "render/layout.h"

#include <math.h>

static const double THIN_FRAME_MM = 0.8;

enum {
    LEGIBLE_PITCH = 3,
    LARGEST_PITCH = 64
};

static dot_axis make_axis(int count, int cell_dots, double dot_mm, double pitch_mm, double cell_pitch_mm, int pitch)
{
    dot_axis axis = {.count = count, .pitch = pitch, .gap = pitch * fmax(0, 1 - dot_mm / pitch_mm)};
    axis.cell_dots = cell_dots ? cell_dots : count;
    axis.cell_pitch = axis.cell_dots * pitch;
    double spare_mm = cell_pitch_mm - axis.cell_dots * pitch_mm;
    if (spare_mm > 0) {
        axis.cell_pitch += (int)ceil(pitch * spare_mm / pitch_mm - 0.25);
    }
    return axis;
}

static int offset_of(const dot_axis *axis, int dot)
{
    return dot / axis->cell_dots * axis->cell_pitch + dot % axis->cell_dots * axis->pitch;
}

static int extent_of(const dot_axis *axis, int first, int count)
{
    return offset_of(axis, first + count - 1) + axis->pitch - offset_of(axis, first);
}

static double extent_mm(const dot_axis *axis, double pitch_mm, double cell_pitch_mm)
{
    int cells = axis->count / axis->cell_dots;
    return (cells - 1) * cell_pitch_mm + axis->cell_dots * pitch_mm;
}

int layout_pixels(const module_layout *layout, double mm)
{
    return (int)lround(mm * layout->pixels_per_mm);
}

/* Rounding the pitch stretches the dots a little, so each area keeps its margin rather than its size. */
static box surround(const module_layout *layout, box inner, lcdsim_size_mm inner_mm, lcdsim_size_mm outer_mm)
{
    return box_inset(inner, -layout_pixels(layout, fmax(0, outer_mm.width - inner_mm.width) / 2),
                     -layout_pixels(layout, fmax(0, outer_mm.height - inner_mm.height) / 2));
}

static box moved(box area, box origin)
{
    return (box){area.x - origin.x, area.y - origin.y, area.width, area.height};
}

static module_layout lay_out(const lcdsim_description *module, int pitch, module_extent extent)
{
    module_layout layout = {.description = module, .pixels_per_mm = pitch / module->dot_pitch.width, .extent = extent};
    int pitch_down = (int)fmax(1, layout_pixels(&layout, module->dot_pitch.height));
    layout.across = make_axis(module->width, module->columns ? LCDSIM_GLYPH_WIDTH : 0, module->dot.width,
                              module->dot_pitch.width, module->character_pitch.width, pitch);
    layout.down = make_axis(module->height, module->cell_height, module->dot.height, module->dot_pitch.height,
                            module->character_pitch.height, pitch_down);

    lcdsim_size_mm dots_mm = {extent_mm(&layout.across, module->dot_pitch.width, module->character_pitch.width),
                              extent_mm(&layout.down, module->dot_pitch.height, module->character_pitch.height)};
    box dots = {0, 0, extent_of(&layout.across, 0, module->width), extent_of(&layout.down, 0, module->height)};
    box view = surround(&layout, dots, dots_mm, module->view);
    lcdsim_size_mm thin_frame = {module->view.width + 2 * THIN_FRAME_MM, module->view.height + 2 * THIN_FRAME_MM};
    box bezel = surround(&layout, view, module->view, extent == GLASS_ALONE ? thin_frame : module->bezel);
    box whole = extent == WHOLE_BOARD ? surround(&layout, bezel, module->bezel, module->board) : bezel;

    layout.width = whole.width;
    layout.height = whole.height;
    layout.bezel = moved(bezel, whole);
    layout.view = moved(view, whole);
    layout.dots = moved(dots, whole);
    return layout;
}

module_layout layout_at_pitch(const lcdsim_description *description, int pitch)
{
    return lay_out(description, pitch, WHOLE_BOARD);
}

static int largest_pitch(const lcdsim_description *description, int width, int height, module_extent extent)
{
    int pitch = LARGEST_PITCH;
    for (; pitch > 0; pitch--) {
        module_layout layout = lay_out(description, pitch, extent);
        if (layout.width <= width && layout.height <= height) {
            break;
        }
    }
    return pitch;
}

module_layout layout_to_fit(const lcdsim_description *description, int width, int height)
{
    int best = most(1, largest_pitch(description, width, height, GLASS_ALONE));
    for (module_extent extent = WHOLE_BOARD; extent < GLASS_ALONE; extent++) {
        int pitch = largest_pitch(description, width, height, extent);
        if (pitch >= least(best, LEGIBLE_PITCH)) {
            return lay_out(description, pitch, extent);
        }
    }
    return lay_out(description, best, GLASS_ALONE);
}

box layout_dots_box(const module_layout *layout, int x, int y, int columns, int rows)
{
    return (box){layout->dots.x + offset_of(&layout->across, x), layout->dots.y + offset_of(&layout->down, y),
                 extent_of(&layout->across, x, columns), extent_of(&layout->down, y, rows)};
}

static int dot_at(const dot_axis *axis, int offset)
{
    int within = offset % axis->cell_pitch / axis->pitch;
    return offset / axis->cell_pitch * axis->cell_dots + (within < axis->cell_dots ? within : axis->cell_dots - 1);
}

bool layout_dot_at(const module_layout *layout, int pixel_x, int pixel_y, int *x, int *y)
{
    if (!box_holds(layout->dots, pixel_x, pixel_y)) {
        return false;
    }
    *x = dot_at(&layout->across, pixel_x - layout->dots.x);
    *y = dot_at(&layout->down, pixel_y - layout->dots.y);
    return true;
}
