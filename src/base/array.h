/* The one growable array. A zeroed array is empty and ready to use.
 *
 * Growing moves the items, so keep indices, not pointers, across a push. The macros evaluate
 * the array more than once, and a pushed value must not itself push on the same array. */
#ifndef BASE_ARRAY_H
#define BASE_ARRAY_H

#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

#define Array(Item)               \
    struct {                      \
        Item *items;              \
        uint32_t count, capacity; \
    }

typedef Array(uint32_t) Indices;
typedef Array(const char *) Strings;

/* For the few functions that a profile shows to cost more to call than to run. */
#define ALWAYS_INLINE inline __attribute__((always_inline))

/* For the long half of a function that often needs only its short one, and so no frame. */
#define NEVER_INLINE __attribute__((noinline))

/* For a slow path, so that the compiler keeps it out of its callers' way. */
#define SELDOM_CALLED __attribute__((cold, noinline))

#define COUNT_OF(fixed) (sizeof(fixed) / sizeof((fixed)[0]))

/* Makes room for `extra` more items. */
#define array_reserve(array, extra)                                                         \
    ((array)->capacity - (array)->count < (extra)                                           \
         ? (void)((array)->items =                                                          \
                      array_grow((array)->items, &(array)->capacity,                        \
                                 (size_t)(array)->count + (extra), sizeof *(array)->items)) \
         : (void)0)

#define array_push(array, ...)                                                \
    (array_reserve(array, 1), (array)->items[(array)->count] = (__VA_ARGS__), \
     (void)(array)->count++)

#define array_pop(array) ((array)->items[--(array)->count])
#define array_last(array) ((array)->items[(array)->count - 1])

/* Lengthens the array to at least `length` items, the new ones zeroed. */
#define array_extend(array, length)                                                       \
    ((array)->items = array_lengthen((array)->items, &(array)->count, &(array)->capacity, \
                                     (length), sizeof *(array)->items))

#define array_sort(array, compare)                                                               \
    ((array)->count > 1 ? qsort((array)->items, (array)->count, sizeof *(array)->items, compare) \
                        : (void)0)

#define array_free(array)                                 \
    (free((void *)(array)->items), (array)->items = NULL, \
     (void)((array)->count = (array)->capacity = 0))

/* Loops over the indices of an array, including those pushed meanwhile. */
#define array_each(index, array) for (uint32_t index = 0; (index) < (array)->count; (index)++)

/* The macros' slow paths. */
SELDOM_CALLED void *array_grow(void *items, uint32_t *capacity, size_t needed, size_t size);
void *array_lengthen(void *items, uint32_t *count, uint32_t *capacity, uint32_t length,
                     size_t size);

/* Three-way comparisons, for sorting. The first takes two items of a Strings. */
int compare_strings(const void *left, const void *right);

static inline int compare_numbers(uint32_t left, uint32_t right)
{
    return (left > right) - (left < right);
}

#endif
