/* The levels of the pins, from one value a column of pixels. */
#include "viewer/model/captions.h"
#include "viewer/ui/strip.h"

/* A stretch of a row in which nothing changes but in its first column, or in which every column has a change. */
typedef struct {
    box area;
    lcdsim_pins high, released;
    bool opens, closes; /* with a change */
    bool crowded;
} stretch;

static lcdsim_rgb colour_of(lcdsim_pins pins)
{
    if (pins & LCDSIM_DB) {
        return COLOUR_BUS;
    }
    return pins & (LCDSIM_E | LCDSIM_E2) ? COLOUR_STROBE : COLOUR_PIN;
}

static void draw_level(scene *ui, const stretch *part, lcdsim_pins pin)
{
    box area = part->area;
    int line = px(ui, 1.4);
    if (part->high & pin) {
        canvas_blend(&ui->picture, area, colour_of(pin), 30);
    }
    canvas_fill(&ui->picture, (box){area.x, part->high & pin ? area.y : bottom_of(area) - line, area.width, line},
                colour_of(pin));
}

/* Two lines that cross where the value changes. */
static void draw_bus_value(scene *ui, const stretch *part, lcdsim_pins pins)
{
    box area = part->area;
    int line = px(ui, 1.4);
    int slant = least(px(ui, 3), area.width / 2);
    int half = area.height / 2;
    for (int i = 0; i < slant; i++) {
        int inner = half * (slant - i - 1) / slant;
        int length = half * (slant - i) / slant - inner + 1;
        for (int side = 0; side < 2; side++) {
            int x = side ? right_of(area) - 1 - i : area.x + i;
            if (side ? part->closes : part->opens) {
                canvas_fill(&ui->picture, (box){x, area.y + inner, 1, length}, COLOUR_BUS);
                canvas_fill(&ui->picture, (box){x, bottom_of(area) - inner - length, 1, length}, COLOUR_BUS);
            }
        }
    }
    cut_left(&area, part->opens ? slant : 0);
    cut_right(&area, part->closes ? slant : 0);
    canvas_fill(&ui->picture, cut_top(&area, line), COLOUR_BUS);
    canvas_fill(&ui->picture, cut_bottom(&area, line), COLOUR_BUS);
    canvas_blend(&ui->picture, area, COLOUR_BUS, 20);
    if (area.width >= px(ui, 8) && area.height >= px(ui, 8)) {
        lcdsim_label value = caption_level(pins, part->high, part->released);
        if (width_of_text(ui, FONT_FIGURES, value.text) <= area.width) {
            put_text_centred(ui, area, FONT_FIGURES, COLOUR_TEXT, value.text);
        }
    }
}

static void draw_stretch(scene *ui, const stretch *part, lcdsim_pins pins)
{
    box area = part->area;
    bool floats = (part->released & pins) == pins && !(part->high & pins);
    bool as_bus = (pins & LCDSIM_DB) && !floats;
    if (part->crowded) {
        canvas_fill(&ui->picture, area, tint(colour_of(pins), area.width > px(ui, 3) ? 0.6 : 1));
        return;
    }
    if (as_bus) {
        draw_bus_value(ui, part, pins);
    } else if (floats) {
        canvas_fill(&ui->picture, centred(area, area.width, px(ui, 1.4)), COLOUR_FAINT);
    } else if (part->released & pins) {
        canvas_blend(&ui->picture, area, COLOUR_ERROR, 70);
    } else {
        draw_level(ui, part, pins);
    }
    if (part->opens && !(pins & LCDSIM_DB)) {
        canvas_fill(&ui->picture, (box){area.x, area.y, px(ui, 1.4), area.height}, colour_of(pins));
    }
}

static void draw_row(scene *ui, const pin_row *row, int first, int end)
{
    const wave_column *columns = ui->levels;
    box area = box_inset(row->area, 0, most(1, row->area.height / 6));
    for (int column = first; column < end;) {
        bool opens = columns[column].changed & row->pins;
        bool crowded = opens && column + 1 < end && (columns[column + 1].changed & row->pins);
        int next = column + 1;
        /* The last change of a crowd opens the stretch after it. */
        while (next < end && (crowded ? next + 1 < end && (columns[next + 1].changed & row->pins)
                                      : !(columns[next].changed & row->pins))) {
            next++;
        }
        stretch part = {.area = {area.x + column, area.y, next - column, area.height},
                        .high = columns[column].high,
                        .released = columns[column].released,
                        .opens = opens,
                        .closes = next < end,
                        .crowded = crowded};
        draw_stretch(ui, &part, row->pins);
        column = next;
    }
}

void draw_pins(scene *ui, const strip *wave)
{
    const recording *run = ui->shown->source.run;
    int first = clamp(axis_column(&wave->axis, run->begin), 0, wave->axis.width);
    int end = clamp(axis_column(&wave->axis, run->end) + 1, 0, wave->axis.width);
    const edge_log *sampled = NULL;
    for (int i = 0; i < wave->row_count; i++) {
        const edge_log *log = recording_log_of(run, wave->rows[i].pins);
        if (log != sampled) {
            edge_log_columns(log, &wave->axis, ui->levels);
            sampled = log;
        }
        draw_row(ui, &wave->rows[i], first, end);
    }
}
