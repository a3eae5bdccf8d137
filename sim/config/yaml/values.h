/* Reading a tree's nodes as what they should be, with an error that says where and why one is not.
 * Each function takes NULL for a node that was left out, and then succeeds and changes nothing. */
#ifndef CONFIG_YAML_VALUES_H
#define CONFIG_YAML_VALUES_H

#include "config/yaml/tree.h"

/* A list of keys or choices that ends with NULL. */
#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})

/* "file:line: key: ...". Returns false. */
PRINTF_LIKE(3) bool refuse(load_context *loader, const node *value, const char *format, ...);
/* Refuses a node as "expected <what>, not <what it is>". */
bool refuse_as_not(load_context *loader, const node *value, const char *what);

/* A map with no keys but these. */
bool check_keys(load_context *loader, const node *map, const char *const *keys);
/* A map with all of these keys. */
bool require_keys(load_context *loader, const node *map, const char *const *keys);
/* A map with these keys and no others. */
bool check_exact_keys(load_context *loader, const node *map, const char *const *keys);
/* A list of `least` to `most` items; `what` describes it in the error. */
bool check_list(load_context *loader, const node *list, size_t least, size_t most, const char *what);

bool is_word(const node *value, const char *word);
/* Written as `~` or `null`, and not just left empty. */
bool is_null(const node *value);
bool read_text(load_context *loader, const node *value, const char **text);
/* Text that may be shown as it is: short, and with no control characters. */
bool read_label(load_context *loader, const node *value, const char **text);
/* A position in `choices`, in any letter case. */
bool read_choice(load_context *loader, const node *value, const char *const *choices, int *choice);
bool read_flag(load_context *loader, const node *value, const char *off, const char *on, bool *flag);
/* 64, 0x40 or 40h. */
bool read_integer(load_context *loader, const node *value, int least, int most, int *integer);
bool read_number(load_context *loader, const node *value, double least, double most, double *number);
bool read_time(load_context *loader, const node *value, lcdsim_time least, lcdsim_time most, lcdsim_time *time);
/* A scalar as it is, a list as "a,b", or a map as "A=a,B=b": the forms that options take. */
bool read_joined(load_context *loader, const node *value, const char **text);

#endif
