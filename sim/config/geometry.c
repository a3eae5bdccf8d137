/* Where a module's characters or chips lie on its glass, and whether its controllers could drive that. */
#include "config/parts.h"

#include <lcdsim/util.h>

enum {
    LINE_LENGTH = 40, /* of DDRAM in 2-line mode */
    SECOND_LINE = 0x40,
    ADDRESSES = 0x80,
    SHORT_CELL = 8,
    MOST_CHARACTER_CHIPS = 2,
    CHIP_DOTS = 64 /* a KS0108's RAM, both ways */
};

/* The key to blame for a layout that cannot be: one that this file wrote, since its base was sound. */
static const node *culprit(load_context *loader, const file_layer *layer)
{
    const node *own =
        tree_first(tree_pick(loader, layer->own, WORDS("row_addresses", "columns", "split_column", "chips", "font")));
    return own ? own : layer->own;
}

static int address_of(const module_profile *module, int row, int column)
{
    bool right_part = module->split_column && column >= module->split_column;
    return module->row_addresses[row] + (right_part ? SECOND_LINE + column - module->split_column : column);
}

static bool is_in_ddram(int address, bool two_lines)
{
    return two_lines ? address < ADDRESSES && address % SECOND_LINE < LINE_LENGTH : address < MAX_COLUMNS;
}

/* Each visible position of one chip needs a byte of DDRAM to itself. */
static bool check_rows(load_context *loader, const file_layer *layer, const module_profile *module, int first,
                       int count)
{
    bool two_lines = count > 1 || module->split_column;
    int shown_by[ADDRESSES] = {0};
    for (int row = first; row < first + count; row++) {
        for (int column = 0; column < module->base.columns; column++) {
            int address = address_of(module, row, column);
            if (!is_in_ddram(address, two_lines)) {
                return refuse(loader, culprit(loader, layer),
                              "column %d of row %d would show address 0x%02X, and DDRAM is %s; change 'columns' or "
                              "'row_addresses'",
                              column + 1, row + 1, address, two_lines ? "0x00-0x27 and 0x40-0x67" : "0x00-0x4F");
            }
            if (shown_by[address]) {
                return refuse(loader, culprit(loader, layer),
                              "with %d columns, rows %d and %d would both show address 0x%02X; change 'columns' or "
                              "'row_addresses'",
                              module->base.columns, shown_by[address], row + 1, address);
            }
            shown_by[address] = row + 1;
        }
    }
    return !two_lines || module->base.cell_height == SHORT_CELL ||
           refuse(loader, culprit(loader, layer),
                  "the 5x10 font works in 1-line mode alone, so with one row a chip "
                  "and no 'split_column'; write 'font: 5x8'");
}

static bool check_layout(load_context *loader, const file_layer *layer, const module_profile *module)
{
    const lcdsim_description *base = &module->base;
    if (module->split_column >= base->columns) {
        return refuse(loader, culprit(loader, layer), "'split_column' must be less than 'columns', or 0 for no split");
    }
    if (base->rows % base->chips) {
        return refuse(loader, culprit(loader, layer), "two chips need two or four rows; write 'chips: 1'");
    }
    int rows_a_chip = base->rows / base->chips;
    for (int chip = 0; chip < base->chips; chip++) {
        if (!check_rows(loader, layer, module, chip * rows_a_chip, rows_a_chip)) {
            return false;
        }
    }
    return true;
}

static bool read_characters(load_context *loader, const file_layer *layer, module_profile *module)
{
    lcdsim_description *base = &module->base;
    const node *addresses = tree_find(layer->whole, "row_addresses");
    bool tall = false;
    base->chips = 1;
    if (!read_integer(loader, tree_find(layer->whole, "columns"), 1, MAX_COLUMNS, &base->columns) ||
        !read_integer(loader, tree_find(layer->whole, "split_column"), 0, LINE_LENGTH, &module->split_column) ||
        !read_integer(loader, tree_find(layer->whole, "chips"), 1, MOST_CHARACTER_CHIPS, &base->chips) ||
        !read_flag(loader, tree_find(layer->whole, "font"), "5x8", "5x10", &tall) ||
        !check_list(loader, addresses, 1, MAX_ROWS, "a list of one to four addresses, such as [0x00, 0x40]")) {
        return false;
    }
    FOR_EACH_CHILD (item, addresses) {
        int address = 0;
        if (!read_integer(loader, item, 0, ADDRESSES - 1, &address)) {
            return false;
        }
        module->row_addresses[base->rows++] = (uint8_t)address;
    }
    base->cell_height = tall ? LCDSIM_GLYPH_ROWS : SHORT_CELL;
    base->width = base->columns * LCDSIM_GLYPH_WIDTH;
    base->height = base->rows * base->cell_height;
    base->pins |= base->chips > 1 ? LCDSIM_E2 : 0;
    return check_layout(loader, layer, module);
}

static bool read_chip_select(load_context *loader, const node *levels, chip_select *select)
{
    if (!check_keys(loader, levels, WORDS("CS1", "CS2", "CS3"))) {
        return false;
    }
    FOR_EACH_CHILD (level, levels) {
        bool high = false;
        if (!read_flag(loader, level, "0", "1", &high)) {
            return false;
        }
        lcdsim_pins pin = 1U << lcdsim_pin_bit(level->key);
        select->pins |= pin;
        select->high |= high ? pin : 0;
    }
    return true;
}

static bool read_chip_selects(load_context *loader, const node *list, module_profile *module)
{
    if (!check_list(loader, list, 1, MAX_CHIPS, "a list of one to four chips, such as [{CS1: 0}, {CS2: 0}]")) {
        return false;
    }
    FOR_EACH_CHILD (levels, list) {
        int chip = module->base.chips++;
        chip_select *select = &module->chip_selects[chip];
        if (!read_chip_select(loader, levels, select)) {
            return false;
        }
        for (int other = 0; other < chip; other++) {
            if (module->chip_selects[other].pins == select->pins && module->chip_selects[other].high == select->high) {
                return refuse(loader, levels, "the same levels select chips %d and %d; give each its own", other + 1,
                              chip + 1);
            }
        }
        module->base.pins |= select->pins;
    }
    return true;
}

static bool read_dots(load_context *loader, const node *whole, module_profile *module)
{
    const node *duty = tree_find(whole, "duty");
    int choice = 0;
    if (!read_chip_selects(loader, tree_find(whole, "chip_selects"), module) ||
        !read_flag(loader, tree_find(whole, "adc"), "low", "high", &module->adc_high) ||
        !read_flag(loader, tree_find(whole, "shl"), "low", "high", &module->shl_high) ||
        !read_flag(loader, tree_find(whole, "fs"), "low", "high", &module->fs_high) ||
        !read_choice(loader, duty, WORDS("48", "64", "96", "128"), &choice) ||
        !read_integer(loader, duty, 1, 2 * CHIP_DOTS, &module->duty)) {
        return false;
    }
    module->base.width = module->base.chips * CHIP_DOTS;
    module->base.height = module->duty < CHIP_DOTS ? module->duty : CHIP_DOTS;
    module->base.pins |= LCDSIM_RST;
    return true;
}

bool read_geometry(load_context *loader, const file_layer *layer, module_profile *module)
{
    module->base.pins = LCDSIM_DB | LCDSIM_RS | LCDSIM_RW | LCDSIM_E;
    return module->base.family == LCDSIM_GRAPHIC ? read_dots(loader, layer->whole, module)
                                                 : read_characters(loader, layer, module);
}
