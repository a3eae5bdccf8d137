/* Violations, drawn as a datasheet draws a limit: a line up from each of the two edges, and an arrow between them. */
#include "viewer/model/violations.h"
#include "viewer/ui/strip.h"

enum {
    MOST_CALLOUTS = 16
};

/* The stretches of the callout row that have been drawn in. */
typedef struct {
    box taken[MOST_CALLOUTS];
    int count;
} callout_row;

void draw_trouble(scene *ui, box row, const time_axis *axis)
{
    const recording *run = ui->shown->source.run;
    uint64_t errors = 0;
    uint64_t warnings = 0;
    for (size_t i = 0; i < run->finding_count; i++) {
        lcdsim_rgb colour = finding_colour(run->findings[i]);
        errors |= colour == COLOUR_ERROR ? rule_bit(rule_of(run->findings[i])) : 0;
        warnings |= colour == COLOUR_WARNING ? rule_bit(rule_of(run->findings[i])) : 0;
    }
    trouble_columns(run, axis, ui->trouble);
    for (int column = 0; column < axis->width; column++) {
        uint64_t rules = ui->trouble[column];
        if (rules & (errors | warnings)) {
            canvas_fill(&ui->picture, (box){row.x + column, row.y, px(ui, 2), row.height},
                        rules & errors ? COLOUR_ERROR : COLOUR_WARNING);
        }
    }
}

static bool is_free(const callout_row *row, box area)
{
    for (int i = 0; i < row->count; i++) {
        if (box_overlap(row->taken[i], area).width > 0) {
            return false;
        }
    }
    return row->count < MOST_CALLOUTS;
}

/* Whether one of the pins changes at exactly that time. */
static bool has_edge(const recording *run, lcdsim_pins pins, lcdsim_time time)
{
    const edge_log *log = recording_log_of(run, pins);
    lcdsim_edge before = edge_log_cursor(log, edge_log_count_until(log, time - 1)).edge;
    lcdsim_edge after = edge_log_cursor(log, edge_log_count_until(log, time)).edge;
    return ((before.high ^ after.high) | (before.released ^ after.released)) & pins;
}

/* Colours the edges concerned at one end of a violation, and draws a line from the lowest of them up to `top`. */
static void draw_leader(scene *ui, const strip *wave, const lcdsim_violation *violation, lcdsim_time time, int top,
                        lcdsim_rgb colour)
{
    int x = strip_x(wave, time);
    int bottom = 0;
    for (int i = 0; i < wave->row_count; i++) {
        const pin_row *row = &wave->rows[i];
        if (has_edge(ui->shown->source.run, row->pins & violation->pins, time)) {
            box edge = box_inset(row->area, 0, most(1, row->area.height / 6));
            canvas_fill(&ui->picture, (box){x - px(ui, 1), edge.y, px(ui, 3), edge.height}, colour);
            bottom = bottom_of(edge);
        }
    }
    canvas_fill(&ui->picture, (box){x, top, px(ui, 1), (bottom ? bottom : bottom_of(wave->pins)) - top}, colour);
}

/* The arrowheads stand outside an interval that is too narrow for them. */
static void draw_dimension(scene *ui, box span, lcdsim_rgb colour)
{
    int head = px(ui, 7);
    int line = px(ui, 1);
    bool inside = span.width > 3 * head;
    box shaft = centred(span, span.width + (inside ? 0 : 4 * head), line);
    canvas_fill(&ui->picture, shaft, colour);
    int y = shaft.y - px(ui, 3);
    int height = 2 * px(ui, 3) + line;
    draw_arrowhead(ui, (box){inside ? span.x + line : span.x - head, y, head, height},
                   inside ? POINTS_LEFT : POINTS_RIGHT, colour);
    draw_arrowhead(ui, (box){inside ? right_of(span) - head : right_of(span) + line, y, head, height},
                   inside ? POINTS_RIGHT : POINTS_LEFT, colour);
}

/* Tints the time that is missing, up to a broken line where the later edge could have come. */
static void draw_shortfall(scene *ui, const strip *wave, const lcdsim_violation *violation, lcdsim_rgb colour)
{
    if (!violation->symbol || violation->measured >= violation->limit) {
        return;
    }
    box missing = strip_span(wave, wave->pins, violation->to, violation->to + violation->limit - violation->measured);
    canvas_blend(&ui->picture, missing, colour, 26);
    for (int y = missing.y; y + px(ui, 4) < bottom_of(missing) && missing.width > px(ui, 3); y += px(ui, 8)) {
        canvas_fill(&ui->picture, (box){right_of(missing), y, px(ui, 1), px(ui, 4)}, tint(colour, 0.8));
    }
}

/* On the arrow if there is room, else beside it. */
static box place_label(const scene *ui, const strip *wave, box span, int width)
{
    box shown = box_overlap(span, wave->callouts);
    int clearance = px(ui, 16);
    box label = centred(shown, width, span.height - px(ui, 4));
    if (shown.width < width + 2 * clearance) {
        bool fits_after = right_of(shown) + clearance + width <= right_of(wave->callouts);
        label.x = fits_after ? right_of(shown) + clearance : shown.x - clearance - width;
    }
    return label;
}

/* False if it would be drawn over another. */
static bool draw_callout(scene *ui, const strip *wave, const lcdsim_violation *violation, callout_row *row)
{
    box span = strip_span(wave, wave->callouts, violation->from, violation->to);
    if (!is_free(row, span)) {
        return false;
    }
    char text[160];
    lcdsim_describe_violation(violation, text, sizeof text);
    box label = place_label(ui, wave, span, width_of_text(ui, FONT_BOLD, text) + px(ui, 16));
    int left = least(span.x, label.x);
    box whole = {left - px(ui, 8), span.y, most(right_of(span), right_of(label)) - left + px(ui, 16), span.height};
    if (!is_free(row, whole)) {
        return false;
    }
    lcdsim_rgb colour = finding_colour(recording_finding(ui->shown->source.run, violation->rule));
    if (row->count == 0) {
        draw_shortfall(ui, wave, violation, colour);
    }
    row->taken[row->count++] = whole;
    draw_leader(ui, wave, violation, violation->from, span.y + px(ui, 4), colour);
    draw_leader(ui, wave, violation, violation->to, span.y + px(ui, 4), colour);
    draw_dimension(ui, span, colour);
    draw_card(ui, label, tint(colour, 0.2), tint(colour, 0.7));
    put_text_centred(ui, label, FONT_BOLD, mix(colour, COLOUR_TEXT, 0.45), text);
    if (claim(ui, (target){.kind = TARGET_WAVEFORM, .area = label, .time = violation->to})) {
        set_tip(ui, "%s\n%s", violation->rule->name, violation->rule->summary);
    }
    return true;
}

/* Ticks for those that have no callout. */
static box tick_row(const scene *ui, const strip *wave)
{
    return (box){wave->pins.x, wave->pins.y - px(ui, 2), wave->pins.width, px(ui, 4)};
}

void draw_violations(scene *ui, const strip *wave)
{
    view *shown = ui->shown;
    lcdsim_time end = wave->axis.from + wave->axis.span;
    violation_set found;
    if (!violations_between(&shown->source.scout, wave->axis.from, end, &found)) {
        draw_trouble(ui, tick_row(ui, wave), &wave->axis);
        found.count = 0;
    }
    callout_row row = {.count = 0};
    if (shown->violation.rule && shown->violation.to >= wave->axis.from && shown->violation.from <= end) {
        draw_callout(ui, wave, &shown->violation, &row);
    }
    for (size_t i = 0; i < found.count; i++) {
        const lcdsim_violation *violation = &found.items[i];
        if (!draw_callout(ui, wave, violation, &row)) {
            box tick = strip_span(wave, tick_row(ui, wave), violation->to, violation->to);
            canvas_fill(&ui->picture, box_inset(tick, -px(ui, 1), 0),
                        finding_colour(recording_finding(shown->source.run, violation->rule)));
        }
    }
}
