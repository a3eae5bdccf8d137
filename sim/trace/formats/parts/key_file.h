/* The "key = value" texts in which sigrok and DSView describe a capture. */
#ifndef TRACE_KEY_FILE_H
#define TRACE_KEY_FILE_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    char *rest; /* the text still to be read, which is changed in place */
    const char *section, *key, *value;
} key_file;

key_file key_file_begin(char *text);
/* Moves to the next key. False at the end. */
bool key_file_next(key_file *file);

bool key_is(const key_file *file, const char *key);
/* Whether the key is `stem` and a number, like "probe3". */
bool key_is_numbered(const key_file *file, const char *stem, uint64_t *number);
/* The value as a whole number; UINT64_MAX if it is none. */
uint64_t key_number(const key_file *file);

#endif
