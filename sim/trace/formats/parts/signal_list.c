#include "trace/formats/parts/signal_list.h"

#include "support/error.h"

#include <stdlib.h>
#include <string.h>

enum {
    NAME_BLOCK_SIZE = 4 * MAX_NAME_LENGTH,
    FIRST_CAPACITY = 64
};

typedef struct name_block {
    struct name_block *older;
    size_t used;
    char text[NAME_BLOCK_SIZE];
} name_block;

typedef struct {
    const char *bracket;
    int32_t left, right;
    uint32_t width;
} bit_range;

const char *signal_list_keep(signal_list *list, const char *text, size_t length, lcdsim_error *cause)
{
    if (length > MAX_NAME_LENGTH) {
        error_set(cause, "a name is longer than the limit of %d bytes", MAX_NAME_LENGTH);
        return NULL;
    }
    if (!list->names || list->names->used + length >= NAME_BLOCK_SIZE) {
        if (list->names_size >= MAX_NAMES_SIZE) {
            error_set(cause, "the names take more than the limit of %d MB; record fewer signals", MAX_NAMES_SIZE >> 20);
            return NULL;
        }
        name_block *block = malloc(sizeof *block);
        if (!block) {
            error_out_of_memory(cause);
            return NULL;
        }
        block->older = list->names;
        block->used = 0;
        list->names = block;
        list->names_size += NAME_BLOCK_SIZE;
    }
    char *copy = memcpy(list->names->text + list->names->used, text, length);
    copy[length] = '\0';
    list->names->used += length + 1;
    return copy;
}

static const char *read_index(const char *text, char closer, int32_t *index)
{
    char *end = NULL;
    long value = strtol(text, &end, 10);
    if (end == text || value < INT32_MIN / 2 || value > INT32_MAX / 2) {
        return NULL;
    }
    *index = (int32_t)value;
    end += strspn(end, " ");
    return *end == closer ? end + 1 : NULL;
}

static bit_range find_range(const char *name)
{
    bit_range range = {.bracket = strrchr(name, '[')};
    const char *rest = range.bracket && range.bracket != name ? read_index(range.bracket + 1, ':', &range.left) : NULL;
    rest = rest ? read_index(rest, ']', &range.right) : NULL;
    if (rest && !*rest) {
        range.width = (uint32_t)abs(range.left - range.right) + 1;
    }
    return range;
}

uint32_t signal_range_width(const char *name)
{
    return find_range(name).width;
}

static bool make_room(signal_list *list, lcdsim_error *cause)
{
    if (list->count == MAX_SIGNALS) {
        return error_set(cause, "there are more signals than the limit of %d; record fewer", MAX_SIGNALS);
    }
    if (list->count == list->capacity) {
        size_t capacity = list->capacity ? 2 * list->capacity : FIRST_CAPACITY;
        trace_signal *grown = realloc(list->signals, capacity * sizeof *grown);
        if (!grown) {
            return error_out_of_memory(cause);
        }
        list->signals = grown;
        list->capacity = capacity;
    }
    return true;
}

bool signal_list_add(signal_list *list, const char *scope, const char *name, uint32_t id, uint32_t width,
                     lcdsim_error *cause)
{
    if (width > MAX_VECTOR_WIDTH) {
        return error_set(cause, "%.80s is wider than the limit of %d bits; leave it out of the recording", name,
                         MAX_VECTOR_WIDTH);
    }
    trace_signal signal = {.scope = scope, .id = id, .width = width, .left = (int32_t)width - 1};
    size_t length = strlen(name);
    bit_range range = find_range(name);
    if (range.width == width) {
        signal.left = range.left;
        signal.right = range.right;
        length = (size_t)(range.bracket - name);
        length -= length > 1 && name[length - 1] == ' ';
    }
    signal.name = make_room(list, cause) ? signal_list_keep(list, name, length, cause) : NULL;
    if (signal.name) {
        list->signals[list->count++] = signal;
    }
    return signal.name;
}

void signal_list_publish(const signal_list *list, reader *base)
{
    base->signals = list->signals;
    base->signal_count = list->count;
}

void signal_list_free(signal_list *list)
{
    while (list->names) {
        name_block *older = list->names->older;
        free(list->names);
        list->names = older;
    }
    free(list->signals);
}
