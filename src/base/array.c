#include "base/array.h"

#include "base/memory.h"

#include <string.h>

enum {
    SMALLEST_CAPACITY = 16
};

void *array_grow(void *items, uint32_t *capacity, size_t needed, size_t size)
{
    if (needed > INT32_MAX) {
        memory_exhausted();
    }
    size_t room = (size_t)*capacity * 2 + SMALLEST_CAPACITY;
    if (room < needed || room > INT32_MAX) {
        room = needed;
    }
    *capacity = (uint32_t)room;
    return memory_resize(items, room, size);
}

void *array_lengthen(void *items, uint32_t *count, uint32_t *capacity, uint32_t length, size_t size)
{
    if (length <= *count) {
        return items;
    }
    if (length > *capacity) {
        items = array_grow(items, capacity, length, size);
    }
    memset((char *)items + *count * size, 0, (length - *count) * size);
    *count = length;
    return items;
}

int compare_strings(const void *left, const void *right)
{
    return strcmp(*(const char *const *)left, *(const char *const *)right);
}
