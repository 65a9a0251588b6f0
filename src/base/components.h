/* The strongly connected components of a directed graph, by Tarjan's algorithm, without
 * recursion: a chain of dependencies may be of any length. */
#ifndef BASE_COMPONENTS_H
#define BASE_COMPONENTS_H

#include "base/array.h"

/* Lists laid end to end. List i is items[ends[i - 1]] up to items[ends[i]]. */
typedef struct {
    Indices items, ends;
} Lists;

static inline void lists_end(Lists *lists)
{
    array_push(&lists->ends, lists->items.count);
}

static inline uint32_t lists_start(const Lists *lists, uint32_t list)
{
    return list > 0 ? lists->ends.items[list - 1] : 0;
}

void lists_free(Lists *lists);

/* List v of `edges` holds the vertices that v depends on. Each list of the result is a component,
 * and comes after all those that it depends on. */
Lists components_of(const Lists *edges);

#endif
