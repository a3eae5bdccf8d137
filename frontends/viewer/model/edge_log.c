#include "viewer/model/edge_log.h"

/* An edge is stored as variable-length numbers: the time since the last; the change in `high`, shifted left over a
 * flag; and if the flag is set, the change in `released`. */
enum {
    LONGEST_EDGE = 20,
    DIGIT_BITS = 7,
    MORE_DIGITS = 1 << DIGIT_BITS
};

typedef struct {
    lcdsim_edge before;
    size_t offset;
    lcdsim_pins changed;
} edge_block;

static uint8_t *put_number(uint8_t *at, uint64_t number)
{
    for (; number >= MORE_DIGITS; number >>= DIGIT_BITS) {
        *at++ = (uint8_t)(number | MORE_DIGITS);
    }
    *at++ = (uint8_t)number;
    return at;
}

static uint64_t get_number(edge_cursor *cursor)
{
    const uint8_t *bytes = cursor->log->bytes.items;
    uint64_t number = 0;
    for (int shift = 0;; shift += DIGIT_BITS) {
        uint8_t digit = bytes[cursor->offset++];
        number |= (uint64_t)(digit & (MORE_DIGITS - 1)) << shift;
        if (digit < MORE_DIGITS) {
            return number;
        }
    }
}

static edge_block *block_at(const edge_log *log, size_t index)
{
    return (edge_block *)log->blocks.items + index;
}

bool edge_log_add(edge_log *log, const lcdsim_edge *edge)
{
    if (log->count == 0) {
        log->last = *edge;
    }
    size_t offset = log->bytes.count;
    uint8_t *start = list_add(&log->bytes, LONGEST_EDGE, 1);
    if (!start) {
        return false;
    }
    if (log->count % BLOCK_EDGES == 0) {
        edge_block *block = list_add(&log->blocks, 1, sizeof *block);
        if (!block) {
            log->bytes.count = offset;
            return false;
        }
        *block = (edge_block){.before = log->last, .offset = offset};
    }
    lcdsim_pins high = edge->high ^ log->last.high;
    lcdsim_pins released = edge->released ^ log->last.released;
    uint8_t *end = put_number(start, (uint64_t)(edge->time - log->last.time));
    end = put_number(end, (uint64_t)high << 1 | (released != 0));
    end = released ? put_number(end, released) : end;

    log->bytes.count = offset + (size_t)(end - start);
    block_at(log, log->blocks.count - 1)->changed |= high | released;
    log->changed |= high | released;
    log->last = *edge;
    log->count++;
    return true;
}

void edge_log_free(edge_log *log)
{
    list_free(&log->bytes);
    list_free(&log->blocks);
    *log = (edge_log){0};
}

size_t edge_log_bytes(const edge_log *log)
{
    return log->bytes.count + log->blocks.count * sizeof(edge_block);
}

void edge_cursor_step(edge_cursor *cursor)
{
    cursor->edge.time += (lcdsim_time)get_number(cursor);
    uint64_t change = get_number(cursor);
    cursor->edge.high ^= (lcdsim_pins)(change >> 1);
    if (change & 1) {
        cursor->edge.released ^= (lcdsim_pins)get_number(cursor);
    }
    cursor->index++;
}

edge_cursor edge_log_cursor(const edge_log *log, size_t index)
{
    if (index >= log->count) {
        return (edge_cursor){log, log->count, log->bytes.count, log->last};
    }
    const edge_block *block = block_at(log, index / BLOCK_EDGES);
    edge_cursor cursor = {log, index - index % BLOCK_EDGES, block->offset, block->before};
    while (cursor.index < index) {
        edge_cursor_step(&cursor);
    }
    return cursor;
}

size_t edge_log_count_until(const edge_log *log, lcdsim_time time)
{
    size_t low = 0;
    size_t high = log->blocks.count;
    while (high - low > 1) {
        size_t middle = low + (high - low) / 2;
        *(block_at(log, middle)->before.time <= time ? &low : &high) = middle;
    }
    edge_cursor cursor = edge_log_cursor(log, low * BLOCK_EDGES);
    while (cursor.index < log->count) {
        edge_cursor_step(&cursor);
        if (cursor.edge.time > time) {
            return cursor.index - 1;
        }
    }
    return log->count;
}

/* Moves over the next edge, or over a whole block if it ends in the column that the cursor is in. Returns the pins that
 * changed. */
static lcdsim_pins step_within(edge_cursor *cursor, const time_axis *axis, int column)
{
    const edge_log *log = cursor->log;
    size_t block = cursor->index / BLOCK_EDGES;
    if (cursor->index % BLOCK_EDGES == 0 && block + 1 < log->blocks.count &&
        axis_column(axis, block_at(log, block + 1)->before.time) == column) {
        *cursor = edge_log_cursor(log, cursor->index + BLOCK_EDGES);
        return block_at(log, block)->changed;
    }
    lcdsim_edge before = cursor->edge;
    edge_cursor_step(cursor);
    return (before.high ^ cursor->edge.high) | (before.released ^ cursor->edge.released);
}

void edge_log_columns(const edge_log *log, const time_axis *axis, wave_column *columns)
{
    edge_cursor cursor = edge_log_cursor(log, edge_log_count_until(log, axis->from - 1));
    int column = 0;
    columns[0] = (wave_column){0, cursor.edge.high, cursor.edge.released};
    for (;;) {
        int reached = axis->width;
        lcdsim_pins changed = 0;
        if (cursor.index < log->count) {
            changed = step_within(&cursor, axis, column);
            reached = axis_column(axis, cursor.edge.time);
        }
        for (; column < reached && column + 1 < axis->width; column++) {
            columns[column + 1] = (wave_column){0, columns[column].high, columns[column].released};
        }
        if (reached >= axis->width) {
            return;
        }
        columns[column] = (wave_column){columns[column].changed | changed, cursor.edge.high, cursor.edge.released};
    }
}
