#include "golden/memory.h"

#include "common/terminal.h"

#include <stdarg.h>
#include <stdlib.h>

void *needed(void *memory)
{
    if (!memory) {
        _Exit(complain("out of memory"));
    }
    return memory;
}

void *allocate(size_t count, size_t size)
{
    return needed(calloc(count ? count : 1, size));
}

void *with_room(void *array, size_t count, size_t size)
{
    bool full = (count & (count - 1)) == 0; /* the capacity doubles, so it is always a power of two */
    return full ? needed(reallocarray(array, count ? 2 * count : 1, size)) : array;
}

char *new_text(const char *format, ...)
{
    char *text = NULL;
    va_list values;
    va_start(values, format);
    int length = vasprintf(&text, format, values);
    va_end(values);
    return needed(length < 0 ? NULL : text);
}

FILE *builder_stream(text_builder *builder)
{
    if (!builder->stream) {
        builder->stream = needed(open_memstream(&builder->text, &builder->size));
    }
    return builder->stream;
}

char *builder_finish(text_builder *builder)
{
    return builder->stream ? needed(fclose(builder->stream) == 0 ? builder->text : NULL) : NULL;
}
