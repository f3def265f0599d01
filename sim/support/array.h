/* Room for one more element in a growing array. */
#ifndef SIM_SUPPORT_ARRAY_H
#define SIM_SUPPORT_ARRAY_H

#include <stdlib.h>

/* Returns the array, perhaps moved, or NULL with the old one untouched. */
static inline void *array_grow(void *items, size_t count, size_t *capacity, size_t item_size) {
    if (count < *capacity) {
        return items;
    }
    size_t larger = *capacity ? *capacity * 2 : 16;
    void *moved = realloc(items, larger * item_size);
    *capacity = moved ? larger : *capacity;
    return moved;
}

#endif
