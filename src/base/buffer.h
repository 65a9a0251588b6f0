/* Text under construction. It may hold any bytes. */
#ifndef BASE_BUFFER_H
#define BASE_BUFFER_H

#include "base/arena.h"
#include "base/array.h"

#include <stdarg.h>
#include <stdbool.h>
#include <string.h>

#define PRINTF_LIKE(format_at, first_at) __attribute__((format(printf, format_at, first_at)))

typedef Array(char) Buffer;

static inline void buffer_append(Buffer *buffer, const char *bytes, size_t length)
{
    if (length > 0) {
        array_reserve(buffer, length);
        memcpy(buffer->items + buffer->count, bytes, length);
        buffer->count += (uint32_t)length;
    }
}

static inline void buffer_add(Buffer *buffer, const char *text)
{
    buffer_append(buffer, text, strlen(text));
}

void buffer_repeat(Buffer *buffer, char byte, size_t times);
void buffer_number(Buffer *buffer, uint32_t number);

/* No argument may point into the buffer. */
void buffer_format(Buffer *buffer, const char *format, ...) PRINTF_LIKE(2, 3);
void buffer_format_list(Buffer *buffer, const char *format, va_list arguments) PRINTF_LIKE(2, 0);

/* The contents as a C string, valid until the buffer next changes. */
const char *buffer_string(Buffer *buffer);

/* Moves the contents to an arena, as a C string, and frees the buffer. */
const char *buffer_finish(Buffer *buffer, Arena *arena);

/* Like sprintf, into an arena. */
const char *arena_format(Arena *arena, const char *format, ...) PRINTF_LIKE(2, 3);

static inline bool has_prefix(const char *text, const char *prefix)
{
    while (*prefix != '\0' && *prefix == *text) {
        prefix++;
        text++;
    }
    return *prefix == '\0';
}

#endif
