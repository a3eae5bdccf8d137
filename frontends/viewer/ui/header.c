/* The top row: the trace, the module and the verdict. */
#include "viewer/ui/parts.h"

static void draw_badge(scene *ui, box *row, lcdsim_rgb colour, const char *label)
{
    box badge = cut_right(row, width_of_text(ui, FONT_BOLD, label) + px(ui, 36));
    cut_right(row, px(ui, 8));
    badge = centred(badge, badge.width, px(ui, 26));
    canvas_round(&ui->picture, badge, badge.height, mix(COLOUR_BACKGROUND, colour, 0.17), OPAQUE);
    cut_left(&badge, px(ui, 6));
    canvas_round(&ui->picture, centred(cut_left(&badge, px(ui, 18)), px(ui, 8), px(ui, 8)), px(ui, 4), colour, OPAQUE);
    put_text(ui, badge, FONT_BOLD, colour, label);
}

/* False if there is none to count. */
static bool draw_count(scene *ui, box *row, lcdsim_severity severity)
{
    const recording *run = ui->shown->source.run;
    int count = 0;
    for (size_t i = 0; i < run->finding_count; i++) {
        count += run->findings[i]->severity == severity && !run->findings[i]->waived;
    }
    if (count > 0) {
        char label[32];
        snprintf(label, sizeof label, "%d %s%s", count, lcdsim_severity_name(severity), count > 1 ? "s" : "");
        box before = *row;
        draw_badge(ui, row, severity == LCDSIM_ERROR ? COLOUR_ERROR : COLOUR_WARNING, label);
        claim_command(ui, cut_right(&before, before.width - row->width), COMMAND_NEXT_FINDING, "Next finding (n)");
    }
    return count > 0;
}

void draw_header(scene *ui, box area)
{
    const lcdsim_description *module = ui->shown->source.run->description;
    box keys = cut_right(&area, button_width(ui, "?  Keys"));
    draw_button(ui, keys, "?  Keys", false, claim_command(ui, keys, COMMAND_HELP, ""));
    cut_right(&area, px(ui, 10));

    bool warned = draw_count(ui, &area, LCDSIM_WARNING);
    if (!draw_count(ui, &area, LCDSIM_ERROR) && !warned) {
        draw_badge(ui, &area, COLOUR_PASS, "No errors");
    }
    if (ui->shown->live) {
        draw_badge(ui, &area, COLOUR_CURSOR, "Live");
    }

    cut_left(&area, px(ui, 6));
    cut_left(&area, put_text(ui, area, FONT_HEADING, COLOUR_CURSOR, "lcdsim") + px(ui, 12));
    cut_left(&area, put_text(ui, area, FONT_HEADING, COLOUR_TEXT, file_name(ui->work->path)) + px(ui, 16));
    char about[256];
    snprintf(about, sizeof about, "%s  ·  %s at %s V, %s", module->title, module->controller->title, module->vdd,
             lcdsim_format_frequency(module->oscillator_hz).text);
    put_text(ui, area, FONT_BODY, COLOUR_DIM,
             width_of_text(ui, FONT_BODY, about) <= area.width ? about : module->title);
}
