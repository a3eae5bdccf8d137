/* One time in a text nearly always differs from the time before in its last eight digits alone. Remembering what came
 * before them saves reading it again, and, as the length is then known, lets the processor run on to the next line
 * before this one's digits have been worked out. */
#ifndef TRACE_TIME_MEMO_H
#define TRACE_TIME_MEMO_H

#include "trace/formats/parts/words.h"

#include <stdbool.h>

typedef struct {
    uint64_t front, front_mask; /* the text before the last eight digits */
    size_t front_length;
} time_memo;

#define TIME_MEMO_NONE ((time_memo){.front = 1}) /* which nothing matches */

/* Whether the text is the same front and eight more digits, which go into `*last` as a word. It does not look at what
 * follows them. */
static inline bool time_memo_recall(const time_memo *memo, const uint8_t *at, uint64_t *last)
{
    *last = word_at(at + memo->front_length);
    return !(((word_at(at) & memo->front_mask) ^ memo->front) | word_non_digits(*last));
}

/* The text, of eight to sixteen bytes, ends with eight digits. Returns them as a word. */
static inline uint64_t time_memo_learn(time_memo *memo, const uint8_t *at, size_t length)
{
    memo->front_length = length - WORD_BYTES;
    memo->front_mask = first_bytes[memo->front_length];
    memo->front = word_at(at) & memo->front_mask;
    return word_at(at + memo->front_length);
}

#endif
