/* What every unit test includes: cmocka, with the headers that it needs first, and scratch files. */
#ifndef TESTS_UNIT_H
#define TESTS_UNIT_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define TEST(name) static void name(void **state __attribute__((unused)))

#define assert_contains(text, part) check_contains((text), (part), __FILE__, __LINE__)
void check_contains(const char *text, const char *part, const char *file, int line);

/* A path in a folder that is removed when the program ends. The last sixteen stay valid. */
const char *scratch_path(const char *name);
/* Write a file there, and return its path. */
const char *scratch_bytes(const char *name, const void *bytes, size_t size);
const char *scratch_text(const char *name, const char *text);

/* A seeded generator for property tests: the same numbers on every machine. */
uint32_t random_below(uint64_t *seed, uint32_t bound);

#endif
