#include "viewer/ui/ram.h"

#include "viewer/ui/bytes.h"

/* The shape of an HD44780's RAM. */
enum {
    LINE_CELLS = 40,
    SECOND_LINE = 0x40,
    DDRAM_ADDRESSES = 0x80,
    CGRAM_BYTES = 64,
    CGRAM_CODES = 16,
    SHORT_ROWS = 8,
    TALL_STRIDE = 16 /* bytes of CGRAM a character, in the 5x10 font */
};

/* In points. */
enum {
    LABEL_WIDTH = 50,
    ADDRESS_WIDTH = 20,
    CHIP_GAP = 6
};

typedef struct {
    lcdsim *lcd;
    const lcdsim_description *module;
    lcdsim_registers registers;
    int chip;
    int dot; /* in pixels */
    bool on_show[DDRAM_ADDRESSES];
} character_ram;

static int peek(const character_ram *ram, lcdsim_ram kind, int address)
{
    return lcdsim_peek(ram->lcd, &(lcdsim_location){ram->chip, kind, address});
}

static void draw_dot_row(scene *ui, int x, int y, int dot, int gap, int bits, lcdsim_rgb colour)
{
    for (int i = 0; i < LCDSIM_GLYPH_WIDTH; i++) {
        if (bits > 0 && (bits >> (LCDSIM_GLYPH_WIDTH - 1 - i) & 1)) {
            canvas_fill(&ui->picture, (box){x + i * dot, y, dot - gap, dot - gap}, colour);
        }
    }
}

static int glyph_row(const character_ram *ram, int code, int y)
{
    if (code < 0 || code >= CGRAM_CODES) {
        return code < 0 ? 0 : ram->module->rom->glyphs[code][y];
    }
    int first = code * SHORT_ROWS % CGRAM_BYTES;
    return peek(ram, LCDSIM_CGRAM, (ram->registers.tall_font ? first - first % TALL_STRIDE : first) + y);
}

/* What every byte has, whatever it looks like: the address counter's outline, the mark and the tip. */
static void finish_byte(scene *ui, box area, const lcdsim_location *location, const lcdsim_registers *registers)
{
    if (same_byte(location, &registers->counter)) {
        canvas_outline(&ui->picture, box_inset(area, -1, -1), px(ui, 1.5), COLOUR_CURSOR);
    }
    if (byte_is_marked(ui, location)) {
        draw_mark(ui, area);
    }
    claim_byte(ui, area, location);
}

static void draw_cell(scene *ui, const character_ram *ram, box cell, int address)
{
    int code = peek(ram, LCDSIM_DDRAM, address);
    bool on_show = ram->on_show[address];
    canvas_fill(&ui->picture, cell, on_show ? ram->module->glass_colour : COLOUR_RAISED);
    box glyph = centred(cell, LCDSIM_GLYPH_WIDTH * ram->dot, SHORT_ROWS * ram->dot);
    for (int y = 0; y < SHORT_ROWS; y++) {
        draw_dot_row(ui, glyph.x, glyph.y + y * ram->dot, ram->dot, 0, glyph_row(ram, code, y),
                     on_show ? ram->module->dot_on_colour : COLOUR_DIM);
    }
    if (code < 0) {
        canvas_blend(&ui->picture, cell, COLOUR_PANEL, OPAQUE / 2);
    }
}

static void draw_ddram_row(scene *ui, const character_ram *ram, box row, int first, int count)
{
    char label[16];
    snprintf(label, sizeof label, "%02X", (unsigned)first);
    put_text(ui, cut_left(&row, px(ui, ADDRESS_WIDTH)), FONT_FIGURES, COLOUR_FAINT, label);
    box cell = {row.x, row.y, row.width / count - 1, row.height - px(ui, 2)};
    for (int i = 0; i < count; i++) {
        draw_cell(ui, ram, (box){cell.x + i * (cell.width + 1), cell.y, cell.width, cell.height}, first + i);
    }
    for (int i = 0; i < count; i++) {
        finish_byte(ui, (box){cell.x + i * (cell.width + 1), cell.y, cell.width, cell.height},
                    &(lcdsim_location){ram->chip, LCDSIM_DDRAM, first + i}, &ram->registers);
    }
}

static void find_cells_on_show(character_ram *ram)
{
    for (int y = 0; y < ram->module->height; y += ram->module->cell_height) {
        for (int x = 0; x < ram->module->width; x += LCDSIM_GLYPH_WIDTH) {
            lcdsim_location location;
            if (lcdsim_locate(ram->lcd, x, y, &location) && location.chip == ram->chip) {
                ram->on_show[location.address % DDRAM_ADDRESSES] = true;
            }
        }
    }
}

static void draw_ddram(scene *ui, character_ram *ram, box *area)
{
    /* A line is folded in two where its characters would be too small to read. */
    int width = area->width - px(ui, ADDRESS_WIDTH);
    int pitch = LCDSIM_GLYPH_WIDTH + 1;
    int across = width / LINE_CELLS > pitch * (int)(2 * ui->scale) ? LINE_CELLS : LINE_CELLS / 2;
    ram->dot = clamp((width / across - 1) / pitch, 1, px(ui, across == LINE_CELLS ? 3 : 2));
    find_cells_on_show(ram);
    for (int cell = 0; cell < 2 * LINE_CELLS; cell += across) {
        int first = cell >= LINE_CELLS && ram->registers.two_lines ? SECOND_LINE + cell - LINE_CELLS : cell;
        draw_ddram_row(ui, ram, cut_top(area, (SHORT_ROWS + 2) * ram->dot + px(ui, 2)), first, across);
    }
}

static void draw_cgram(scene *ui, const character_ram *ram, box *area)
{
    int dot = px(ui, 4);
    box row = cut_top(area, SHORT_ROWS * dot);
    put_text(ui, cut_left(&row, px(ui, LABEL_WIDTH)), FONT_SMALL, COLOUR_DIM, "CGRAM");
    int pitch = least(row.width / (CGRAM_BYTES / SHORT_ROWS), px(ui, 44));
    for (int pass = 0; pass < 2; pass++) {
        for (int address = 0; address < CGRAM_BYTES; address++) {
            box byte = {row.x + address / SHORT_ROWS * pitch, row.y + address % SHORT_ROWS * dot,
                        LCDSIM_GLYPH_WIDTH * dot, dot};
            int bits = peek(ram, LCDSIM_CGRAM, address);
            if (pass == 0) {
                draw_dot_row(ui, byte.x, byte.y, dot, 1, UINT8_MAX, bits < 0 ? COLOUR_RAISED : COLOUR_LINE);
                draw_dot_row(ui, byte.x, byte.y, dot, 1, bits, COLOUR_TEXT);
            } else {
                finish_byte(ui, byte, &(lcdsim_location){ram->chip, LCDSIM_CGRAM, address}, &ram->registers);
            }
        }
    }
}

void draw_character_ram(scene *ui, box *area)
{
    character_ram ram = {
        .lcd = view_module(ui->shown), .module = ui->shown->source.run->description, .chip = ui->shown->chip};
    ram.registers = *lcdsim_get_registers(ram.lcd, ram.chip);
    draw_ddram(ui, &ram, area);
    cut_top(area, px(ui, 6));
    draw_cgram(ui, &ram, area);
}

static void draw_page_byte(scene *ui, box byte, int value)
{
    const lcdsim_description *module = ui->shown->source.run->description;
    canvas_fill(&ui->picture, byte, value < 0 ? COLOUR_RAISED : module->glass_colour);
    for (int bit = 0; bit < PAGE_ROWS && value > 0; bit++) {
        if (value >> bit & 1) {
            canvas_fill(&ui->picture, (box){byte.x, byte.y + bit * byte.width, byte.width, byte.width},
                        module->dot_on_colour);
        }
    }
}

/* Pages are ruled off from each other, unless the rule would be as thick as a dot. */
static int page_pitch(int dot)
{
    return PAGE_ROWS * dot + (dot > 1);
}

static box page_byte_box(box chip, int dot, int address)
{
    return (box){chip.x + address % PAGE_BYTES * dot, chip.y + address / PAGE_BYTES * page_pitch(dot), dot,
                 PAGE_ROWS * dot};
}

static void draw_chip_pages(scene *ui, box area, int dot, int chip)
{
    lcdsim *lcd = view_module(ui->shown);
    lcdsim_registers registers = *lcdsim_get_registers(lcd, chip);
    canvas_fill(&ui->picture, area, tint(ui->shown->source.run->description->glass_colour, 0.6));
    for (int address = 0; address < PAGES * PAGE_BYTES; address++) {
        draw_page_byte(ui, page_byte_box(area, dot, address),
                       lcdsim_peek(lcd, &(lcdsim_location){chip, LCDSIM_PAGE_RAM, address}));
    }
    for (int address = 0; address < PAGES * PAGE_BYTES; address++) {
        finish_byte(ui, page_byte_box(area, dot, address), &(lcdsim_location){chip, LCDSIM_PAGE_RAM, address},
                    &registers);
    }
}

int page_ram_width(const scene *ui)
{
    return px(ui, ADDRESS_WIDTH) +
           ui->shown->source.run->description->chips * (PAGE_BYTES * px(ui, 2) + px(ui, CHIP_GAP));
}

void draw_page_ram(scene *ui, box *area)
{
    int chips = ui->shown->source.run->description->chips;
    int gap = px(ui, CHIP_GAP);
    int side = least((area->width - px(ui, ADDRESS_WIDTH) + gap) / chips - gap, area->height - PAGES);
    int dot = clamp(side / PAGE_BYTES, 1, px(ui, area->width > px(ui, 600) ? 3 : 2));
    box row = cut_top(area, PAGES * page_pitch(dot));
    box labels = cut_left(&row, px(ui, ADDRESS_WIDTH));
    for (int page = 0; page < PAGES && dot >= px(ui, 1.5); page++) {
        put_text(ui, cut_top(&labels, page_pitch(dot)), FONT_FIGURES, COLOUR_FAINT, (char[]){(char)('0' + page), 0});
    }
    for (int chip = 0; chip < chips; chip++) {
        box pages = cut_left(&row, PAGE_BYTES * dot);
        draw_chip_pages(ui, pages, dot, chip);
        if (chip == ui->shown->chip && chips > 1) {
            canvas_fill(&ui->picture, (box){pages.x, bottom_of(pages) + px(ui, 2), pages.width, px(ui, 2)},
                        COLOUR_CURSOR);
        }
        cut_left(&row, gap);
    }
}
