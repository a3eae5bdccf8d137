#include "viewer/model/list.h"

#include <stdlib.h>

void *list_add(list *array, size_t count, size_t size)
{
    if (array->count + count > array->capacity) {
        size_t capacity = 2 * (array->count + count);
        void *items = reallocarray(array->items, capacity, size);
        if (!items) {
            return NULL;
        }
        array->items = items;
        array->capacity = capacity;
    }
    array->count += count;
    return (char *)array->items + (array->count - count) * size;
}

void list_free(list *array)
{
    free(array->items);
    *array = (list){0};
}
