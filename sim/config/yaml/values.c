#include "config/yaml/values.h"

#include "support/units.h"

#include <lcdsim/util.h>

#include <ctype.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum {
    LONGEST_LABEL = 200
};

bool refuse(load_context *loader, const node *value, const char *format, ...)
{
    lcdsim_error cause;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause.message, sizeof cause.message, format, arguments);
    va_end(arguments);
    return fail_at(loader, value->at, "%.80s%s%s", value->key ? value->key : "", value->key ? ": " : "", cause.message);
}

bool refuse_as_not(load_context *loader, const node *value, const char *what)
{
    switch (value->kind) {
    case NODE_SCALAR:
        return refuse(loader, value, "expected %s, not '%.80s'", what, value->text);
    case NODE_LIST:
        return refuse(loader, value, "expected %s, not a list of %zu", what, value->count);
    case NODE_MAP:
        return refuse(loader, value, "expected %s, not a mapping", what);
    default:
        return refuse(loader, value, "expected %s, but it is empty", what);
    }
}

static bool is_among(const char *key, const char *const *keys)
{
    while (*keys && !keys_equal(key, *keys)) {
        keys++;
    }
    return *keys;
}

static bool append_words(load_context *loader, const char *const *words)
{
    for (size_t i = 0; words[i]; i++) {
        error_append(loader->error, "%s %s", i ? "," : "", words[i]);
    }
    return false;
}

bool check_keys(load_context *loader, const node *map, const char *const *keys)
{
    if (map && map->kind != NODE_MAP) {
        refuse_as_not(loader, map, "a mapping");
        error_append(loader->error, "; its keys are");
        return append_words(loader, keys);
    }
    FOR_EACH_CHILD (member, map) {
        if (!is_among(member->key, keys)) {
            return fail_at(loader, member->at, "there is no key '%.80s' here; the nearest is '%s'", member->key,
                           lcdsim_nearest_word(member->key, keys));
        }
    }
    return true;
}

bool require_keys(load_context *loader, const node *map, const char *const *keys)
{
    for (; map && *keys; keys++) {
        if (!tree_find(map, *keys)) {
            return refuse(loader, map, "'%s' is missing; add it", *keys);
        }
    }
    return true;
}

bool check_exact_keys(load_context *loader, const node *map, const char *const *keys)
{
    return check_keys(loader, map, keys) && require_keys(loader, map, keys);
}

bool check_list(load_context *loader, const node *list, size_t least, size_t most, const char *what)
{
    return !list || (list->kind == NODE_LIST && list->count >= least && list->count <= most) ||
           refuse_as_not(loader, list, what);
}

bool is_word(const node *value, const char *word)
{
    return value && strcasecmp(value->text, word) == 0;
}

bool is_null(const node *value)
{
    return value && value->kind == NODE_NOTHING && *value->text;
}

bool read_text(load_context *loader, const node *value, const char **text)
{
    if (!value) {
        return true;
    }
    *text = value->text;
    return (value->kind == NODE_SCALAR && *value->text) || refuse_as_not(loader, value, "some text");
}

bool read_label(load_context *loader, const node *value, const char **text)
{
    if (!value) {
        return true;
    }
    char printable[LONGEST_LABEL + 1];
    snprintf(printable, sizeof printable, "%s", value->text);
    return read_text(loader, value, text) &&
           (strcmp(lcdsim_make_printable(printable, false), value->text) == 0 ||
            refuse(loader, value, "expected one line of at most %d bytes, with no control characters", LONGEST_LABEL));
}

bool read_choice(load_context *loader, const node *value, const char *const *choices, int *choice)
{
    if (!value) {
        return true;
    }
    for (int i = 0; choices[i]; i++) {
        if (is_word(value, choices[i])) {
            *choice = i;
            return true;
        }
    }
    refuse_as_not(loader, value, "another value");
    error_append(loader->error, "; the choices are");
    return append_words(loader, choices);
}

bool read_flag(load_context *loader, const node *value, const char *off, const char *on, bool *flag)
{
    int choice = *flag;
    bool valid = read_choice(loader, value, WORDS(off, on), &choice);
    *flag = choice;
    return valid;
}

static bool parse_integer(const char *text, long *integer)
{
    size_t length = strlen(text);
    bool suffixed = length > 1 && tolower((unsigned char)text[length - 1]) == 'h';
    char *end = NULL;
    *integer = strtol(text, &end, suffixed || strncasecmp(text, "0x", 2) == 0 ? 16 : 10);
    return length && end == text + length - suffixed;
}

bool read_integer(load_context *loader, const node *value, int least, int most, int *integer)
{
    if (!value) {
        return true;
    }
    long parsed = 0;
    if (!parse_integer(value->text, &parsed) || parsed < least || parsed > most) {
        const char *what = loader_print(loader, "a whole number from %d to %d", least, most);
        return what && refuse_as_not(loader, value, what);
    }
    *integer = (int)parsed;
    return true;
}

bool read_number(load_context *loader, const node *value, double least, double most, double *number)
{
    if (!value) {
        return true;
    }
    long double parsed = 0;
    const char *rest = parse_decimal(value->text, &parsed);
    if (!rest || *rest || (double)parsed < least || (double)parsed > most) {
        const char *what = loader_print(loader, "a number from %.10g to %.10g", least, most);
        return what && refuse_as_not(loader, value, what);
    }
    *number = (double)parsed;
    return true;
}

bool read_time(load_context *loader, const node *value, lcdsim_time least, lcdsim_time most, lcdsim_time *time)
{
    if (!value) {
        return true;
    }
    if (!lcdsim_parse_time(value->text, time)) {
        return refuse_as_not(loader, value, "a time with its unit, such as 450ns or 120ms");
    }
    return (*time >= least && *time <= most) ||
           refuse(loader, value, "expected a time from %s to %s, not '%.80s'", lcdsim_format_time(least).text,
                  lcdsim_format_time(most).text, value->text);
}

bool read_joined(load_context *loader, const node *value, const char **text)
{
    if (!value || (value->kind != NODE_LIST && value->kind != NODE_MAP)) {
        return read_text(loader, value, text);
    }
    bool keyed = value->kind == NODE_MAP;
    size_t size = 1;
    FOR_EACH_CHILD (child, value) {
        if (!read_text(loader, child, text)) {
            return false;
        }
        size += (keyed ? strlen(child->key) : 0) + strlen(child->text) + strlen(",=");
    }
    char *end = loader_allocate(loader, size);
    *text = end;
    if (!end) {
        return false;
    }
    FOR_EACH_CHILD (child, value) {
        end += sprintf(end, "%s%s%s%s", keyed ? child->key : "", keyed ? "=" : "", child->text, child->next ? "," : "");
    }
    return true;
}
