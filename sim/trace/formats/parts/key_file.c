#include "trace/formats/parts/key_file.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

key_file key_file_begin(char *text)
{
    return (key_file){.rest = text, .section = ""};
}

static char *trim(char *text)
{
    text += strspn(text, " \t");
    size_t length = strlen(text);
    while (length && (text[length - 1] == ' ' || text[length - 1] == '\t')) {
        text[--length] = '\0';
    }
    return text;
}

/* GLib writes \s, \t, \n and \r for blanks, and doubles a backslash. In a channel's name any blank is a space. */
static char *unescape(char *text)
{
    char *to = text;
    for (const char *from = text; *from; from++) {
        bool is_blank = from[0] == '\\' && from[1] && strchr("stnr", from[1]);
        from += is_blank || (from[0] == '\\' && from[1] == '\\');
        *to++ = (char)(is_blank ? ' ' : *from);
    }
    *to = '\0';
    return text;
}

bool key_file_next(key_file *file)
{
    while (file->rest) {
        char *line = trim(strsep(&file->rest, "\r\n"));
        if (*line == '[') {
            line[strcspn(line, "]")] = '\0';
            file->section = line + 1;
        } else if (*line != '#' && strchr(line, '=')) {
            file->key = trim(strsep(&line, "="));
            file->value = trim(unescape(line));
            return true;
        }
    }
    return false;
}

static uint64_t whole_number(const char *text)
{
    char *end = NULL;
    uint64_t number = strtoull(text, &end, 10);
    return isdigit((unsigned char)*text) && !*end ? number : UINT64_MAX;
}

bool key_is(const key_file *file, const char *key)
{
    return strcmp(file->key, key) == 0;
}

bool key_is_numbered(const key_file *file, const char *stem, uint64_t *number)
{
    *number = strncmp(file->key, stem, strlen(stem)) == 0 ? whole_number(file->key + strlen(stem)) : UINT64_MAX;
    return *number != UINT64_MAX;
}

uint64_t key_number(const key_file *file)
{
    return whole_number(file->value);
}
