#include "base/memory.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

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

void *memory_resize(void *block, size_t count, size_t size)
{
    if (size != 0 && count > SIZE_MAX / size) {
        memory_exhausted();
    }
    size_t bytes = count * size;
    return memory_checked(realloc(block, bytes > 0 ? bytes : 1));
}

void *memory_zeroed(size_t count, size_t size)
{
    return memory_checked(calloc(count > 0 ? count : 1, size));
}

char *memory_string(const char *text)
{
    return memory_checked(strdup(text));
}
