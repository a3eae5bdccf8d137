/* The loop that reads nearly all of a large VCD. It knows times, scalar changes and vector changes in their usual
 * spelling, and stops in front of anything else, right or wrong, for vcd.c to deal with. */
#include "trace/formats/vcd.h"

#include "trace/formats/parts/words.h"

enum {
    LOOKAHEAD = 32 /* more than a time or a code, with the blank after it, can take here */
};

/* The loop's state, apart from the reader's so that it can stay in registers. */
typedef struct {
    lcdsim_edge *next;
    level_set levels, written;
    uint64_t ticks;
    lcdsim_time time;
} plain_run;

/* Each of these returns the text after the token and its blank, or NULL if it is not plain. */

static inline const uint8_t *read_time(const vcd_reader *vcd, plain_run *run, const uint8_t *at)
{
    uint64_t ticks = 0;
    unsigned length = words_read_number(at, &ticks);
    if (UNLIKELY(!length || at[length] > ' ' || ticks < run->ticks || ticks > vcd->tick.most)) {
        return NULL;
    }
    lcdsim_time time = ticks_time(&vcd->tick, ticks);
    if (LIKELY(time > run->time)) {
        *run->next = levels_as_edge(run->time, run->levels);
        run->next += run->levels != run->written;
        run->written = run->levels;
    }
    run->ticks = ticks;
    run->time = time;
    return at + length + 1;
}

static inline const uint8_t *read_code(const vcd_reader *vcd, const uint8_t *at, const vcd_watched **watched)
{
    uint64_t word = word_at(at);
    uint64_t blanks = word_blanks(word);
    if (UNLIKELY(!blanks)) {
        return NULL;
    }
    uint64_t before_blank = ((blanks & -blanks) >> 7) - 1;
    const vcd_code *code = vcd_codes_slot(&vcd->codes, word & before_blank);
    *watched = &vcd->watched[code->watched];
    return LIKELY(code->key) ? at + word_first_byte(blanks) + 1 : NULL;
}

static inline const uint8_t *read_scalar(const vcd_reader *vcd, plain_run *run, level_set level, const uint8_t *at)
{
    level_set mask = vcd->mask_by_character[at[0]];
    if (LIKELY(at[1] <= ' ' && mask != VCD_NOT_PLAIN)) {
        run->levels = levels_merge(run->levels, mask, level);
        return at + 2;
    }
    const vcd_watched *watched = NULL;
    const uint8_t *after = read_code(vcd, at, &watched);
    if (UNLIKELY(!after || !watched->only_lowest_bit)) {
        return NULL;
    }
    run->levels = levels_merge(run->levels, watched->mask, level);
    return after;
}

static inline const uint8_t *read_vector(const vcd_reader *vcd, plain_run *run, const uint8_t *digits,
                                         const uint8_t *stop)
{
    const uint8_t *blank = digits;
    uint64_t blanks = 0;
    while (!(blanks = word_blanks(word_at(blank)))) {
        blank += WORD_BYTES; /* the zeros after the window end this */
    }
    blank += word_first_byte(blanks);
    const vcd_watched *watched = NULL;
    const uint8_t *after = LIKELY(blank > digits && blank < stop) ? read_code(vcd, blank + 1, &watched) : NULL;
    if (after && watched->count && !vcd_apply_value(vcd, watched, digits, (size_t)(blank - digits), &run->levels)) {
        return NULL;
    }
    return after;
}

const uint8_t *vcd_read_plain_changes(vcd_reader *vcd, const uint8_t *at, const uint8_t *end)
{
    if (end - at <= LOOKAHEAD) {
        return at;
    }
    const uint8_t *stop = end - LOOKAHEAD;
    edge_writer *edges = &vcd->edges;
    const lcdsim_edge *full = edges->end;
    plain_run run = {edges->next, edges->levels, edges->written, vcd->ticks, edges->time};
    while (at < stop) {
        const uint8_t *after = NULL;
        level_set level = vcd->level_by_character[*at];
        if (*at == '#') {
            after = LIKELY(run.next < full) ? read_time(vcd, &run, at + 1) : NULL;
        } else if (level != VCD_NOT_PLAIN) {
            after = read_scalar(vcd, &run, level, at + 1);
        } else if (*at == 'b') {
            after = read_vector(vcd, &run, at + 1, stop);
        } else if (*at <= ' ') {
            after = at + 1;
        }
        if (UNLIKELY(!after)) {
            break;
        }
        at = after;
    }
    edges->next = run.next;
    edges->levels = run.levels;
    edges->written = run.written;
    edges->time = run.time;
    vcd->ticks = run.ticks;
    return at;
}
