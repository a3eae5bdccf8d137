/* Each chip's transfers, labelled with their meaning, and the time for which they keep it busy. */
#include "viewer/model/captions.h"
#include "viewer/ui/strip.h"

enum {
    /* A transfer that ended this many before the strip begins is taken to have no part in it. */
    LOOK_BACK = 256,
    MOST_IN_A_COLUMN = 6
};

typedef struct {
    const transfer_log *log;
    const time_axis *axis;
    int chip;
    size_t next, end;
    int column, seen_in_column;
} transfer_walk;

static transfer_walk start_walk(const scene *ui, const strip *wave, int chip)
{
    const recording *run = ui->shown->source.run;
    size_t first = transfer_log_count_until(&run->transfers, wave->axis.from);
    size_t end = transfer_log_count_until(&run->transfers, wave->axis.from + wave->axis.span);
    end += (size_t)run->description->chips; /* these may have begun within the strip */
    size_t count = transfer_log_count(&run->transfers);
    return (transfer_walk){.log = &run->transfers,
                           .axis = &wave->axis,
                           .chip = chip,
                           .next = first > LOOK_BACK ? first - LOOK_BACK : 0,
                           .end = end < count ? end : count};
}

/* The chip's next transfer. Of many that share a column, it gives only the first few and the last. */
static bool walk_on(transfer_walk *walk, lcdsim_transfer *transfer)
{
    while (walk->next < walk->end) {
        *transfer = transfer_log_get(walk->log, walk->next++);
        int column = axis_column(walk->axis, transfer->time);
        walk->seen_in_column = column == walk->column ? walk->seen_in_column + 1 : 1;
        walk->column = column;
        if (column >= 0 && walk->seen_in_column == MOST_IN_A_COLUMN) {
            size_t beyond = transfer_log_count_onwards(walk->log, walk->next, axis_time(walk->axis, column + 1) - 1);
            walk->next = beyond > walk->next ? beyond - 1 : walk->next;
        }
        if (transfer->location.chip == walk->chip) {
            return true;
        }
    }
    return false;
}

static void shade(scene *ui, const strip *wave, int chip, int left, int right)
{
    box lane = strip_lane(ui, wave, chip);
    int chips = ui->shown->source.run->description->chips;
    canvas_blend(&ui->picture, (box){left, wave->pins.y, right - left, wave->pins.height}, COLOUR_BUSY,
                 chips > 1 ? 18 : 24);
    box bar = box_overlap((box){left, bottom_of(lane) - px(ui, 2), right - left, px(ui, 2)}, lane);
    canvas_fill(&ui->picture, bar, tint(COLOUR_BUSY, 0.8));
    if (chips == 1 && bar.width > px(ui, 48)) {
        box label = {bar.x, wave->rows[0].area.y, bar.width - px(ui, 5), wave->rows[0].area.height};
        put_text_right(ui, label, FONT_SMALL, tint(COLOUR_BUSY, 0.75), "busy");
    }
}

void draw_busy_periods(scene *ui, const strip *wave)
{
    for (int chip = 0; chip < ui->shown->source.run->description->chips; chip++) {
        transfer_walk walk = start_walk(ui, wave, chip);
        lcdsim_transfer transfer;
        int left = 0;
        int right = 0;
        while (walk_on(&walk, &transfer)) {
            int x = strip_x(wave, transfer.time);
            if (x > right) {
                shade(ui, wave, chip, left, right);
                left = x;
            }
            /* A status read that finds the chip ready cuts its busy time short. */
            right = most(left, strip_x(wave, transfer.busy_until));
        }
        shade(ui, wave, chip, left, right);
    }
}

static lcdsim_rgb colour_of(const lcdsim_transfer *transfer)
{
    static const lcdsim_rgb colours[] = {[LCDSIM_WRITE_INSTRUCTION] = COLOUR_INSTRUCTION,
                                         [LCDSIM_WRITE_DATA] = COLOUR_DATA,
                                         [LCDSIM_READ_STATUS] = COLOUR_DIM,
                                         [LCDSIM_READ_DATA] = COLOUR_READ};
    return transfer->lost ? COLOUR_ERROR : colours[transfer->operation];
}

/* The longest label that fits, which may be none. */
static void choose_label(scene *ui, const lcdsim_transfer *transfer, int room, char *text, size_t size)
{
    const lcdsim_description *module = ui->shown->source.run->description;
    if (room > px(ui, 56)) {
        lcdsim_describe_transfer(module, transfer, text, size);
        /* An instruction's byte says less than the start of its name. */
        if (transfer->operation == LCDSIM_WRITE_INSTRUCTION || width_of_text(ui, FONT_SMALL, text) <= room * 5 / 4) {
            return;
        }
    }
    snprintf(text, size, "%s", room > px(ui, 8) ? caption_transfer_briefly(module, transfer).text : "");
    if (*text && width_of_text(ui, FONT_SMALL, text) > room) {
        *text = '\0';
    }
}

/* The pulses are solid, and the label runs on from them as far as `limit`. */
static void draw_transfer(scene *ui, const strip *wave, const lcdsim_transfer *transfer, int limit)
{
    box lane = box_inset(strip_lane(ui, wave, transfer->location.chip), 0, px(ui, 2));
    cut_bottom(&lane, px(ui, 1));
    box pulses = box_overlap(strip_span(wave, lane, transfer->begin, transfer->time), lane);
    if (pulses.width == 0) {
        return;
    }
    lcdsim_rgb colour = colour_of(transfer);
    int inset = clamp((limit - pulses.x) / 8, px(ui, 2), px(ui, 6));
    char text[128];
    choose_label(ui, transfer, limit - pulses.x - 2 * inset, text, sizeof text);
    box tag = pulses;
    if (*text) {
        tag.width = clamp(width_of_text(ui, FONT_SMALL, text) + 2 * inset, pulses.width, limit - pulses.x);
        canvas_round(&ui->picture, tag, px(ui, 3), tint(colour, 0.22), OPAQUE);
    }
    canvas_fill(&ui->picture, pulses, tint(colour, *text ? 0.4 : 0.85));
    if (*text) {
        canvas_fill(&ui->picture, (box){tag.x, tag.y, px(ui, 2), tag.height}, colour);
        put_text_centred(
            ui, box_inset((box){tag.x + px(ui, 2), tag.y, tag.width - px(ui, 2), tag.height}, inset - px(ui, 1), 0),
            FONT_SMALL, mix(colour, COLOUR_TEXT, 0.7), text);
    }
    if (claim(ui, (target){.kind = TARGET_WAVEFORM, .area = tag, .time = transfer->time})) {
        set_tip(ui, "%s\n%02Xh at %s%s",
                lcdsim_describe_transfer(ui->shown->source.run->description, transfer, text, sizeof text),
                transfer->value, lcdsim_format_instant(transfer->time).text,
                transfer->lost ? "; the chip did not take it" : "");
    }
}

void draw_transfers(scene *ui, const strip *wave)
{
    for (int chip = 0; chip < ui->shown->source.run->description->chips; chip++) {
        transfer_walk walk = start_walk(ui, wave, chip);
        lcdsim_transfer transfer;
        for (bool more = walk_on(&walk, &transfer); more;) {
            lcdsim_transfer next = transfer;
            more = walk_on(&walk, &next);
            int limit = right_of(wave->lanes);
            draw_transfer(ui, wave, &transfer, more ? least(limit, strip_x(wave, next.begin) - 1) : limit);
            transfer = next;
        }
    }
}
