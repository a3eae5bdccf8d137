/* An array that grows. All zeros is an empty one. */
#ifndef VIEWER_LIST_H
#define VIEWER_LIST_H

#include <stddef.h>

typedef struct {
    void *items;
    size_t count, capacity;
} list;

/* Adds `count` items of `size` bytes, and returns the first, unset. NULL if there is no memory. */
void *list_add(list *array, size_t count, size_t size);
void list_free(list *array);

#endif
