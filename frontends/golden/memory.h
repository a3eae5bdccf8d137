/* Memory for the runner. A run that has none left cannot report anything, so these end the program with status 2. */
#ifndef GOLDEN_MEMORY_H
#define GOLDEN_MEMORY_H

#include <stdio.h>

/* Takes the result of an allocation. */
__attribute__((returns_nonnull)) void *needed(void *memory);
/* Zeroed. */
void *allocate(size_t count, size_t size);
/* Makes room for one more item in an array that holds `count`. */
void *with_room(void *array, size_t count, size_t size);
/* For the caller to free. */
__attribute__((format(printf, 1, 2))) char *new_text(const char *format, ...);

/* Text that is printed piece by piece. */
typedef struct {
    FILE *stream;
    char *text;
    size_t size;
} text_builder;

/* Opens the stream when it is first asked for. */
FILE *builder_stream(text_builder *builder);
/* For the caller to free; NULL if the stream was never asked for. */
char *builder_finish(text_builder *builder);

#endif
