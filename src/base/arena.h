/* Memory that is freed all at once. A zeroed arena is empty and ready to use. */
#ifndef BASE_ARENA_H
#define BASE_ARENA_H

#include <stddef.h>

typedef struct {
    struct ArenaBlock *block;
    char *next;
    size_t room;
} Arena;

/* Zeroed space, aligned for pointers, that never moves. */
void *arena_allocate(Arena *arena, size_t size);

/* A copy of `length` bytes, with a NUL after them. */
char *arena_copy(Arena *arena, const char *text, size_t length);
char *arena_string(Arena *arena, const char *text);

void arena_free(Arena *arena);

#endif
