#include "base/arena.h"

#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

/* Under AddressSanitizer, space not yet handed out is poisoned, so overruns are caught. */
#if defined __has_feature && !defined __SANITIZE_ADDRESS__
#if __has_feature(address_sanitizer)
#define POISONS_ARENAS
#endif
#endif

#if defined __SANITIZE_ADDRESS__ || defined POISONS_ARENAS
#include <sanitizer/asan_interface.h>
#else
#define ASAN_POISON_MEMORY_REGION(start, size) ((void)0)
#define ASAN_UNPOISON_MEMORY_REGION(start, size) ((void)0)
#endif

enum {
    SMALLEST_BLOCK = 256,
    LARGEST_BLOCK = 32 * 1024,
    ALIGNMENT = sizeof(void *)
};

typedef struct ArenaBlock {
    struct ArenaBlock *previous;
    size_t size;
    char space[];
} ArenaBlock;

/* Blocks start small, since many an arena holds next to nothing. */
static void add_block(Arena *arena, size_t needed)
{
    size_t room = arena->block != NULL ? 2 * arena->block->size : SMALLEST_BLOCK;
    room = room < LARGEST_BLOCK ? room : LARGEST_BLOCK;
    room = needed > room ? needed : room;
    ArenaBlock *block = memory_zeroed(1, sizeof *block + room);
    block->previous = arena->block;
    block->size = room;
    *arena = (Arena){block, block->space, room};
    ASAN_POISON_MEMORY_REGION(block->space, room);
}

void *arena_allocate(Arena *arena, size_t size)
{
    size_t padded = (size / ALIGNMENT + 1) * ALIGNMENT;
    if (arena->next == NULL || padded > arena->room) {
        add_block(arena, padded);
    }
    void *space = arena->next;
    arena->next += padded;
    arena->room -= padded;
    ASAN_UNPOISON_MEMORY_REGION(space, size);
    return space;
}

char *arena_copy(Arena *arena, const char *text, size_t length)
{
    char *copy = arena_allocate(arena, length + 1);
    if (length > 0) {
        memcpy(copy, text, length);
    }
    return copy;
}

char *arena_string(Arena *arena, const char *text)
{
    return arena_copy(arena, text, strlen(text));
}

void arena_free(Arena *arena)
{
    while (arena->block != NULL) {
        ArenaBlock *previous = arena->block->previous;
        free(arena->block);
        arena->block = previous;
    }
    *arena = (Arena){0};
}
