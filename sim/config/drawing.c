/* The mechanical drawing. What a file does not give, it takes from its base with the base's gaps and margins, so that
 * the drawing grows and shrinks with the glass. Each direction is fitted alone, in whole micrometres. */
#include "config/parts.h"

#include <math.h>

/* From the inside out. */
typedef enum {
    DOT,
    DOT_PITCH,
    CHARACTER_PITCH,
    VIEW,
    BEZEL,
    BOARD,
    SIZE_COUNT
} size_id;

enum {
    ACROSS,
    DOWN,
    DIRECTIONS
};

enum {
    MICROMETRES = 1000,
    LARGEST_MM = 2000
};

typedef struct {
    long size[SIZE_COUNT];
    long cells, cell_dots; /* a graphic module is one cell */
} direction;

static const double smallest_mm = 0.01;
static const char *const size_keys[SIZE_COUNT + 1] = {"dot", "dot_pitch", "character_pitch", "view", "bezel", "board"};

static double *size_in(lcdsim_description *module, size_id id, int way)
{
    lcdsim_size_mm *sizes[] = {&module->dot,  &module->dot_pitch, &module->character_pitch,
                               &module->view, &module->bezel,     &module->board};
    return way == ACROSS ? &sizes[id]->width : &sizes[id]->height;
}

static direction direction_of(lcdsim_description module, int way)
{
    int dots = way == ACROSS ? module.width : module.height;
    int cells = way == ACROSS ? module.columns : module.rows;
    direction result = {.cells = cells ? cells : 1};
    result.cell_dots = dots / result.cells;
    for (size_id id = 0; id < SIZE_COUNT; id++) {
        result.size[id] = lround(*size_in(&module, id, way) * MICROMETRES);
    }
    return result;
}

static long cell_size(const direction *line)
{
    return (line->cell_dots - 1) * line->size[DOT_PITCH] + line->size[DOT];
}

static long active_size(const direction *line)
{
    return (line->cells - 1) * line->size[CHARACTER_PITCH] + cell_size(line);
}

/* What has to fit into a size. */
static long content_of(const direction *line, size_id id)
{
    return id == CHARACTER_PITCH ? cell_size(line) : id == VIEW ? active_size(line) : line->size[id - 1];
}

/* Sizes that were not given are 0. */
static void fit(direction *line, const direction *base)
{
    const direction given = *line;
    if (!line->size[DOT]) {
        long pitch = line->size[DOT_PITCH] ? line->size[DOT_PITCH] : base->size[DOT_PITCH];
        line->size[DOT] = (base->size[DOT] * pitch + base->size[DOT_PITCH] - 1) / base->size[DOT_PITCH];
    }
    for (size_id id = DOT_PITCH; id < SIZE_COUNT; id++) {
        if (!line->size[id] && base->size[id]) {
            line->size[id] = content_of(line, id) + base->size[id] - content_of(base, id);
        }
    }
    /* A margin gives way, by half of the room that is left, to a smaller area that was given around it. */
    for (size_id id = BEZEL; id >= VIEW; id--) {
        long least = id == BEZEL && given.size[VIEW] ? given.size[VIEW] : active_size(line);
        if (!given.size[id] && line->size[id] > line->size[id + 1]) {
            line->size[id] = line->size[id + 1] > least ? (least + line->size[id + 1]) / 2 : least;
        }
    }
}

static const char *millimetres(load_context *loader, long size)
{
    long fraction = size % MICROMETRES;
    int decimals = 3;
    for (; decimals && fraction % 10 == 0; decimals--) {
        fraction /= 10;
    }
    return loader_print(loader, "%ld%s%.*ld", size / MICROMETRES, decimals ? "." : "", decimals, fraction);
}

static bool check_fit(load_context *loader, const file_layer *layer, const direction *line, int way)
{
    static const char *const contents[SIZE_COUNT] = {NULL, "a dot", "a character", "the dots", "the view", "the bezel"};
    const node *drawing = tree_find(layer->own, "drawing");
    for (size_id id = DOT_PITCH; id < SIZE_COUNT; id++) {
        const node *given = tree_find(drawing, size_keys[id]);
        place at = given ? given->at : drawing ? drawing->at : layer->own->at;
        const char *extent = way == ACROSS ? "wide" : "high";
        if (line->size[id] > LARGEST_MM * MICROMETRES) {
            return fail_at(loader, at, "'%s' would be more than %d mm %s; sizes are in millimetres", size_keys[id],
                           LARGEST_MM, extent);
        }
        if (line->size[id] && line->size[id] < content_of(line, id)) {
            const char *needed = millimetres(loader, content_of(line, id));
            return needed && fail_at(loader, at, "'%s' must be at least %s mm %s to hold %s; enlarge it%s",
                                     size_keys[id], needed, extent, contents[id],
                                     tree_find(layer->own, "extends") ? ", or leave it out to have it fitted" : "");
        }
    }
    return true;
}

static bool read_given(load_context *loader, const node *drawing, lcdsim_description *module)
{
    for (size_id id = 0; id < SIZE_COUNT; id++) {
        const node *pair = tree_find(drawing, size_keys[id]);
        if (!pair) {
            continue;
        }
        if (id == CHARACTER_PITCH && module->family == LCDSIM_GRAPHIC) {
            return refuse(loader, pair, "a graphic module has no characters; take the key out");
        }
        if (!check_list(loader, pair, DIRECTIONS, DIRECTIONS, "[width, height] in millimetres") ||
            !read_number(loader, pair->first, smallest_mm, LARGEST_MM, size_in(module, id, ACROSS)) ||
            !read_number(loader, pair->last, smallest_mm, LARGEST_MM, size_in(module, id, DOWN))) {
            return false;
        }
    }
    return true;
}

static const node *new_pair(load_context *loader, const direction *lines, size_id id, place at)
{
    node *pair = tree_new(loader, NODE_LIST, size_keys[id], at);
    for (int way = 0; pair && way < DIRECTIONS; way++) {
        node *item = tree_new(loader, NODE_SCALAR, pair->key, at);
        const char *text = millimetres(loader, lines[way].size[id]);
        if (!item || !text) {
            return NULL;
        }
        item->text = text;
        tree_append(pair, item);
    }
    return pair;
}

static bool write_back(load_context *loader, const file_layer *layer, const direction *lines)
{
    node *drawing = tree_new(loader, NODE_MAP, "drawing", layer->own->at);
    if (!drawing) {
        return false;
    }
    for (size_id id = SIZE_COUNT; id-- > 0;) {
        if (!lines[ACROSS].size[id]) {
            continue;
        }
        const node *pair = new_pair(loader, lines, id, drawing->at);
        if (!pair || !tree_put(loader, drawing, pair)) {
            return false;
        }
    }
    return tree_put(loader, layer->whole, drawing);
}

bool read_drawing(load_context *loader, const file_layer *layer, const lcdsim_description *base,
                  lcdsim_description *module)
{
    const node *drawing = tree_find(layer->own, "drawing");
    const char *for_characters = module->family == LCDSIM_CHARACTER ? "character_pitch" : NULL;
    if (!check_keys(loader, drawing, size_keys) || !read_given(loader, drawing, module) ||
        !(base || require_keys(loader, drawing, WORDS("board", "bezel", "view", "dot", "dot_pitch", for_characters)))) {
        return false;
    }
    direction lines[DIRECTIONS];
    for (int way = 0; way < DIRECTIONS; way++) {
        lines[way] = direction_of(*module, way);
        if (base) {
            direction before = direction_of(*base, way);
            fit(&lines[way], &before);
        }
        if (!check_fit(loader, layer, &lines[way], way)) {
            return false;
        }
        for (size_id id = 0; id < SIZE_COUNT; id++) {
            *size_in(module, id, way) = (double)lines[way].size[id] / MICROMETRES;
        }
    }
    return write_back(loader, layer, lines);
}
