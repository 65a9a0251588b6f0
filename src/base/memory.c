#include "base/memory.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#if HAVE_DECL_MADV_HUGEPAGE && HAVE_DECL_MALLOC_USABLE_SIZE
#define HAS_HUGE_PAGES
#endif

#if defined HAS_HUGE_PAGES || HAVE_DECL_M_MMAP_THRESHOLD
#include <malloc.h>
#endif

enum {
    MAPPED_BLOCK = 64 * 1024,
    LARGE_BLOCK = 4 * 1024 * 1024
};

/* A block that is a mapping of its own grows without being copied, and goes back to the system
 * when it is freed. Unless it is told otherwise, glibc stops making those after the first is freed.
 */
void memory_set_up(void)
{
#if HAVE_DECL_M_MMAP_THRESHOLD
    mallopt(M_MMAP_THRESHOLD, MAPPED_BLOCK);
#endif
}

_Noreturn void memory_exhausted(void)
{
    fputs("freest-annotate: error: out of memory; no file was left half-written\n", stderr);
    _Exit(2);
}

void *memory_checked(void *block)
{
    if (block == NULL) {
        memory_exhausted();
    }
    return block;
}

/* A large run spends a third of its time on page faults and address translation unless its arrays
 * have huge pages. Blocks of this size are mappings of their own, so the advice covers just them.
 */
static void *with_huge_pages(void *block, size_t bytes)
{
#ifdef HAS_HUGE_PAGES
    if (bytes >= LARGE_BLOCK) {
        size_t offset = (uintptr_t)block % (size_t)sysconf(_SC_PAGESIZE);
        madvise((char *)block - offset, offset + malloc_usable_size(block), MADV_HUGEPAGE);
    }
#else
    (void)bytes;
#endif
    return block;
}

void *memory_resize(void *block, size_t count, size_t size)
{
    if (size != 0 && count > SIZE_MAX / size) {
        memory_exhausted();
    }
    size_t bytes = count * size;
    return with_huge_pages(memory_checked(realloc(block, bytes > 0 ? bytes : 1)), bytes);
}

void *memory_zeroed(size_t count, size_t size)
{
    return with_huge_pages(memory_checked(calloc(count > 0 ? count : 1, size)), count * size);
}

char *memory_string(const char *text)
{
    return memory_checked(strdup(text));
}
