#include "base/buffer.h"

#include "base/memory.h"

#include <stdio.h>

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

void buffer_format_list(Buffer *buffer, const char *format, va_list arguments)
{
    va_list again;
    va_copy(again, arguments);
    int length = vsnprintf(NULL, 0, format, again);
    va_end(again);
    if (length < 0) {
        memory_exhausted();
    }
    array_reserve(buffer, (size_t)length + 1);
    vsnprintf(buffer->items + buffer->count, (size_t)length + 1, format, arguments);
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
