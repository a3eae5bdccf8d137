#include "viewer/ui/bytes.h"

bool same_byte(const lcdsim_location *a, const lcdsim_location *b)
{
    return a->chip == b->chip && a->ram == b->ram && a->address == b->address;
}

void claim_byte(scene *ui, box area, const lcdsim_location *location)
{
    if (claim(ui, (target){.kind = TARGET_BYTE, .area = area, .location = *location})) {
        caption_byte(ui->shown, location, ui->tip, sizeof ui->tip);
    }
}

bool byte_is_marked(const scene *ui, const lcdsim_location *location)
{
    return ui->marked.kind == TARGET_BYTE && same_byte(&ui->marked.location, location);
}

void draw_mark(scene *ui, box area)
{
    int line = px(ui, 2);
    canvas_outline(&ui->picture, box_inset(area, -line - 1, -line - 1), 1, COLOUR_BACKGROUND);
    canvas_outline(&ui->picture, box_inset(area, -line, -line), line, COLOUR_TEXT);
}
