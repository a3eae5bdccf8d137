/* The loop that reads nearly all of a large CSV. It compares each row with a model, eight bytes at a time, and stops in
 * front of any other row, right or wrong, for rows.c to deal with. */
#include "trace/formats/csv/csv.h"

#include "trace/formats/parts/time_memo.h"

enum {
    LONGEST_ROW = 48 + CSV_PLAIN_WORDS * WORD_BYTES, /* with room for any time that is read here */
    MOST_DIGITS = 18                                 /* of a time in picoseconds that is sure to be in range */
};

typedef struct {
    time_memo memo;
    lcdsim_time base;       /* the time if the last eight digits were 0 */
    lcdsim_time last_digit; /* what 1 in the last place is worth */
} time_notation;

static bool has_plain_times(const csv_reader *csv)
{
    if (csv->time_kind == TIME_BY_ROW) {
        return csv->time_column == CSV_NO_COLUMN;
    }
    return csv->time_kind == TIME_IN_UNITS && csv->time_column == 0;
}

static bool is_lone_bit(csv_text cell)
{
    return csv_length(cell) == 1 && (*cell.begin == '0' || *cell.begin == '1');
}

static void fill_outputs(csv_plain_row *plain, size_t offset, uint32_t outputs)
{
    for (unsigned bits = 0; bits <= UINT8_MAX; bits++) {
        plain->outputs[offset / WORD_BYTES][bits] |= bits >> offset % WORD_BYTES & 1 ? outputs : 0;
    }
}

void csv_learn_plain_row(csv_reader *csv, csv_text line)
{
    size_t first = csv->time_column == 0;
    csv_text text = {first ? csv->columns[0].cell.end : line.begin, line.end};
    bool is_plain = has_plain_times(csv) && csv_length(text) <= sizeof csv->plain.text &&
                    (!first || (csv->columns[0].cell.begin == line.begin && *text.begin == csv->separator)) &&
                    csv->restart_column == CSV_NO_COLUMN && csv->gap_column == CSV_NO_COLUMN;
    for (size_t i = first; i < csv->column_count && is_plain; i++) {
        is_plain = is_lone_bit(csv->columns[i].cell) && csv->columns[i].radix != RADIX_ASCII;
    }
    if (!is_plain) {
        return;
    }
    csv_plain_row *plain = &csv->plain;
    uint8_t fixed_bits[sizeof plain->fixed_bits] = {0};
    memset(fixed_bits, UINT8_MAX, csv_length(text));
    for (size_t i = first; i < csv->column_count; i++) {
        fixed_bits[csv->columns[i].cell.begin - text.begin] = UINT8_MAX - 1;
    }
    plain->length = csv_length(text);
    plain->words = (plain->length + WORD_BYTES - 1) / WORD_BYTES;
    for (size_t i = 0; i < plain->words; i++) {
        plain->text[i] = word_at(text.begin + i * WORD_BYTES);
        plain->fixed_bits[i] = word_at(fixed_bits + i * WORD_BYTES);
    }
    for (size_t i = 0; i < csv->watch_count; i++) {
        const trace_watch *watch = &csv->watches[i];
        fill_outputs(plain, (size_t)(csv->columns[watch->id].cell.begin - text.begin), watch->bit ? 0 : watch->outputs);
    }
}

/* Digits, with a sign and a fraction or without. Returns the text after them, or NULL. */
static const uint8_t *read_new_time(const csv_reader *csv, time_notation *notation, const uint8_t *begin,
                                    lcdsim_time *time)
{
    unsigned exponent = (unsigned)csv->time_exponent;
    bool negative = *begin == '-';
    const uint8_t *at = begin + negative;
    uint64_t whole = 0;
    unsigned length = words_read_number(at, &whole);
    if (UNLIKELY(!length || length + exponent > MOST_DIGITS)) {
        return NULL;
    }
    at += length;
    uint64_t fraction = 0;
    unsigned decimals = 0;
    if (*at == '.' || (*at == ',' && csv->separator != ',')) {
        length = decimals = words_read_number(at + 1, &fraction);
        at += 1 + decimals;
    }
    if (decimals <= exponent) {
        fraction *= powers_of_ten[exponent - decimals];
    } else {
        fraction = (fraction + powers_of_ten[decimals - exponent] / 2) / powers_of_ten[decimals - exponent];
    }
    lcdsim_time size = (lcdsim_time)(whole * powers_of_ten[exponent] + fraction);
    *time = negative ? -size : size;
    if (length >= WORD_BYTES && decimals <= exponent && at - begin <= 2 * WORD_BYTES) {
        notation->last_digit = (lcdsim_time)powers_of_ten[exponent - decimals] * (negative ? -1 : 1);
        uint64_t last_digits = time_memo_learn(&notation->memo, begin, (size_t)(at - begin));
        notation->base = *time - (lcdsim_time)word_number(last_digits, WORD_BYTES) * notation->last_digit;
    }
    return at;
}

static inline const uint8_t *read_time(const csv_reader *csv, time_notation *notation, const uint8_t *at,
                                       lcdsim_time *time)
{
    uint64_t last_digits = 0;
    const uint8_t *after = at + notation->memo.front_length + WORD_BYTES;
    if (UNLIKELY(!time_memo_recall(&notation->memo, at, &last_digits) || *after != csv->separator)) {
        return read_new_time(csv, notation, at, time);
    }
    *time = notation->base + (lcdsim_time)word_number(last_digits, WORD_BYTES) * notation->last_digit;
    return after;
}

static inline bool read_levels(const csv_plain_row *plain, const uint8_t *at, level_set *levels)
{
    uint64_t differences = 0;
    uint32_t high = 0;
    for (size_t i = 0; i < plain->words; i++) {
        uint64_t word = word_at(at + i * WORD_BYTES);
        differences |= (word ^ plain->text[i]) & plain->fixed_bits[i];
        high |= plain->outputs[i][word_lowest_bits(word)];
    }
    *levels = high;
    return !differences;
}

const uint8_t *csv_read_plain_rows(csv_reader *csv, const uint8_t *at, const uint8_t *end)
{
    edge_writer edges = csv->edges; /* a copy can stay in registers */
    uint64_t rows = csv->rows;
    bool has_times = csv->time_kind == TIME_IN_UNITS;
    time_notation notation = {.memo = TIME_MEMO_NONE};
    while (end - at > LONGEST_ROW && edges.next < edges.end) {
        lcdsim_time time = 0;
        const uint8_t *cells = at;
        if (has_times) {
            cells = read_time(csv, &notation, at, &time);
        } else if (rows <= csv->tick.most) {
            time = ticks_time(&csv->tick, rows);
        }
        level_set levels = 0;
        if (UNLIKELY(!cells || !read_levels(&csv->plain, cells, &levels) || time <= edges.time)) {
            break;
        }
        edges_write_later_instant(&edges);
        edges.time = time;
        edges.levels = levels;
        at = cells + csv->plain.length;
        rows++;
    }
    csv->edges = edges;
    csv->rows = rows;
    return at;
}
