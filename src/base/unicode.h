/* UTF-8, read leniently: source files may hold any bytes. */
#ifndef BASE_UNICODE_H
#define BASE_UNICODE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define UNICODE_REPLACEMENT "\xEF\xBF\xBD"
#define UNICODE_BYTE_ORDER_MARK "\xEF\xBB\xBF"

typedef struct {
    uint32_t code;   /* the code point, or the byte itself if it is not valid */
    uint32_t length; /* in bytes; 1 if it is not valid */
    bool valid;
} Character;

/* The first character of the `available` bytes at `text`. There must be at least one. */
Character unicode_decode(const char *text, size_t available);

bool unicode_is_valid(const char *text, size_t length);

/* Whether a terminal would act on this code point instead of showing it. */
bool unicode_is_control(uint32_t code);

/* How many terminal cells a printable code point takes: 0, 1 or 2. */
uint32_t unicode_width(uint32_t code);

#endif
