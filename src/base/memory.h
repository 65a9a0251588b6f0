/* Allocation that cannot fail: running out of memory ends the run with exit code 2.
 *
 * That is safe because nothing allocates while a file is being replaced (see project/write.h). */
#ifndef BASE_MEMORY_H
#define BASE_MEMORY_H

#include <stddef.h>

/* Tunes the C library's allocator, where that is possible. To be called once, at the start. */
void memory_set_up(void);

_Noreturn void memory_exhausted(void);

/* Like realloc, for `count` items of `size` bytes. */
void *memory_resize(void *block, size_t count, size_t size);

/* Like calloc. */
void *memory_zeroed(size_t count, size_t size);

/* Like strdup. */
char *memory_string(const char *text);

/* Returns `block`, which a library allocated, unless the library ran out of memory. */
void *memory_checked(void *block);

#endif
