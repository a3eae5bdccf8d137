/* The registers and RAM of a chip at the instant on show. */
#include "viewer/ui/parts.h"

#include "viewer/model/captions.h"
#include "viewer/ui/ram.h"

enum {
    REGISTER_WIDTH = 104, /* points */
    TALL_ENOUGH = 10000
};

typedef struct {
    const char *name;
    lcdsim_label value;
    lcdsim_rgb colour;
} shown_register;

static lcdsim_label words(const char *text)
{
    lcdsim_label label;
    snprintf(label.text, sizeof label.text, "%s", text);
    return label;
}

static shown_register plain(const char *name, const char *text)
{
    return (shown_register){name, words(text), COLOUR_TEXT};
}

static shown_register number(const char *name, int value, bool is_byte)
{
    shown_register entry = plain(name, "");
    snprintf(entry.value.text, sizeof entry.value.text, is_byte ? "%02Xh" : "%d", value);
    return entry;
}

static shown_register state_of(const lcdsim_registers *chip)
{
    if (chip->in_reset || chip->busy) {
        return (shown_register){"State", words(chip->in_reset ? "in reset" : "busy"), COLOUR_BUSY};
    }
    return plain("State", chip->second_nibble_next ? "mid-byte" : "ready");
}

/* They stand in a grid, so that nothing moves as their values change. */
static void draw_registers(scene *ui, box *area, const shown_register *entries, int count)
{
    int across = clamp(area->width / px(ui, REGISTER_WIDTH), 1, count);
    int rows = (count + across - 1) / across;
    across = (count + rows - 1) / rows;
    box row = {0};
    for (int i = 0; i < count; i++) {
        row = i % across ? row : cut_top(area, px(ui, LINE_HEIGHT));
        box cell = cut_left(&row, area->width / across);
        cut_left(&cell, put_text(ui, cell, FONT_SMALL, COLOUR_DIM, entries[i].name) + px(ui, 5));
        put_text(ui, cell, FONT_FIGURES, entries[i].colour, entries[i].value.text);
    }
}

static void draw_character_registers(scene *ui, box *area, const lcdsim_registers *chip)
{
    static const char *const cursors[] = {"off", "line", "blink", "both"};
    static const char *const entries[] = {"-1", "+1", "-1 shift", "+1 shift"};
    shown_register counter =
        number(chip->counter.ram == LCDSIM_CGRAM ? "AC, CGRAM" : "AC, DDRAM", chip->counter.address, true);
    counter.colour = COLOUR_CURSOR;
    const shown_register all[] = {
        state_of(chip),
        counter,
        number("Data", chip->data_register, true),
        plain("Entry", entries[chip->increment + 2 * chip->shift_on_write]),
        number("Shift", chip->shift, false),
        plain("Display", chip->display_on ? "on" : "off"),
        plain("Cursor", cursors[chip->cursor_on + 2 * chip->blink_on]),
        plain("Bus", chip->eight_bit ? "8-bit" : "4-bit"),
        plain("Lines", chip->two_lines ? "2" : "1"),
        plain("Font", chip->tall_font ? "5x10" : "5x8"),
    };
    draw_registers(ui, area, all, sizeof all / sizeof *all);
}

static void draw_graphic_registers(scene *ui, box *area, const lcdsim_registers *chip)
{
    shown_register all[] = {
        number("Page", chip->counter.address / PAGE_BYTES, false),
        number("Y", chip->counter.address % PAGE_BYTES, false),
        number("Start line", chip->start_line, false),
        state_of(chip),
        plain("Display", chip->display_on ? "on" : "off"),
        number("Output", chip->data_register, true),
    };
    all[0].colour = all[1].colour = COLOUR_CURSOR;
    draw_registers(ui, area, all, sizeof all / sizeof *all);
}

/* Returns the height that it took. */
static int draw_contents(scene *ui, box area)
{
    int top = area.y;
    area = box_inset(area, px(ui, PADDING), 0);
    cut_bottom(&area, px(ui, 10));
    lcdsim_registers chip = *lcdsim_get_registers(view_module(ui->shown), ui->shown->chip);
    if (ui->shown->source.run->description->family == LCDSIM_CHARACTER) {
        draw_character_ram(ui, &area);
        cut_top(&area, px(ui, 8));
        draw_character_registers(ui, &area, &chip);
    } else {
        /* Beside the RAM if that leaves it room, so that the findings keep their height. */
        box beside = area;
        beside = cut_right(&beside, px(ui, REGISTER_WIDTH));
        if (area.width - beside.width >= page_ram_width(ui) || area.height < px(ui, 140)) {
            area.width -= beside.width;
            draw_graphic_registers(ui, &beside, &chip);
        } else {
            draw_graphic_registers(ui, &area, &chip);
            cut_top(&area, px(ui, 8));
        }
        draw_page_ram(ui, &area);
        area.y = most(area.y, beside.y);
    }
    return area.y - top + px(ui, 10);
}

static int measure_contents(scene *ui, box area)
{
    box outer = clip_to(ui, (box){0});
    int height = draw_contents(ui, area);
    ui->picture.clip = outer;
    return height;
}

void draw_inspector(scene *ui, box area)
{
    ui->inspector.area = area;
    draw_scroller(ui, &ui->inspector, measure_contents(ui, area));
    area.y -= ui->inspector.offset;
    draw_contents(ui, area);
}

int inspector_height(scene *ui, int width)
{
    return measure_contents(ui, (box){0, 0, width, TALL_ENOUGH});
}

void draw_chip_tabs(scene *ui, box area)
{
    int chips = ui->shown->source.run->description->chips;
    for (int chip = chips - 1; chip >= 0 && chips > 1; chip--) {
        char label[32];
        snprintf(label, sizeof label, "Chip %d", chip + 1);
        box tab = cut_right(&area, button_width(ui, label) - px(ui, 6));
        cut_right(&area, px(ui, 4));
        draw_button(ui, tab, label, chip == ui->shown->chip,
                    claim(ui, (target){.kind = TARGET_CHIP, .area = tab, .location.chip = chip}));
    }
}
