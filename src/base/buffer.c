#include "base/buffer.h"

#include "base/memory.h"

#include <stdio.h>

enum {
    SHORT_TEXT = 256
};

void buffer_repeat(Buffer *buffer, char byte, size_t times)
{
    for (size_t done = 0; done < times; done++) {
        array_push(buffer, byte);
    }
}

void buffer_number(Buffer *buffer, uint32_t number)
{
    char digits[sizeof "4294967295"];
    size_t start = sizeof digits;
    do {
        digits[--start] = (char)('0' + number % 10);
        number /= 10;
    } while (number > 0);
    buffer_append(buffer, digits + start, sizeof digits - start);
}

void buffer_format(Buffer *buffer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    buffer_format_list(buffer, format, arguments);
    va_end(arguments);
}

/* Most texts are short, and need to be formatted only once. */
void buffer_format_list(Buffer *buffer, const char *format, va_list arguments)
{
    char start[SHORT_TEXT];
    va_list copy;
    va_copy(copy, arguments);
    int length = vsnprintf(start, sizeof start, format, copy);
    va_end(copy);
    if (length < 0) {
        memory_exhausted();
    }
    array_reserve(buffer, (size_t)length + 1);
    if (length < SHORT_TEXT) {
        memcpy(buffer->items + buffer->count, start, (size_t)length + 1);
    } else {
        vsnprintf(buffer->items + buffer->count, (size_t)length + 1, format, arguments);
    }
    buffer->count += (uint32_t)length;
}

const char *buffer_string(Buffer *buffer)
{
    array_push(buffer, '\0');
    buffer->count--;
    return buffer->items;
}

const char *buffer_finish(Buffer *buffer, Arena *arena)
{
    const char *text = arena_copy(arena, buffer->items, buffer->count);
    array_free(buffer);
    return text;
}

const char *arena_format(Arena *arena, const char *format, ...)
{
    Buffer text = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_format_list(&text, format, arguments);
    va_end(arguments);
    return buffer_finish(&text, arena);
}
