#include "base/unicode.h"

#include "base/array.h"

typedef struct {
    uint32_t first, last;
} Range;

/* C0, DEL and C1; then the marks that reorder or break a line of text. */
static const Range CONTROLS[] = {{0x00, 0x1F}, {0x7F, 0x9F}, {0x2028, 0x202E}, {0x2066, 0x2069}};

/* The main blocks only. A table of our own keeps output the same in every locale. */
static const Range ZERO_WIDTH[] = {
    {0x0300, 0x036F}, {0x0483, 0x0489}, {0x1AB0, 0x1AFF}, {0x1DC0, 0x1DFF}, {0x200B, 0x200F},
    {0x20D0, 0x20FF}, {0x3099, 0x309A}, {0xFE00, 0xFE0F}, {0xFE20, 0xFE2F}, {0xFEFF, 0xFEFF},
};

static const Range DOUBLE_WIDTH[] = {
    {0x1100, 0x115F},   {0x2E80, 0xA4CF},   {0xAC00, 0xD7A3},   {0xF900, 0xFAFF},
    {0xFE30, 0xFE6F},   {0xFF00, 0xFF60},   {0xFFE0, 0xFFE6},   {0x1F300, 0x1F64F},
    {0x1F680, 0x1F6FF}, {0x1F900, 0x1FAFF}, {0x20000, 0x3FFFD},
};

static bool within(uint32_t code, const Range *ranges, size_t count)
{
    for (size_t at = 0; at < count && ranges[at].first <= code; at++) {
        if (code <= ranges[at].last) {
            return true;
        }
    }
    return false;
}

Character unicode_decode(const char *text, size_t available)
{
    static const uint32_t SMALLEST[] = {[2] = 0x80, [3] = 0x800, [4] = 0x10000};
    const unsigned char *bytes = (const unsigned char *)text;
    Character lone = {bytes[0], 1, bytes[0] < 0x80};
    if (bytes[0] < 0xC0 || bytes[0] > 0xF4) {
        return lone;
    }
    uint32_t length = bytes[0] < 0xE0 ? 2 : bytes[0] < 0xF0 ? 3 : 4;
    uint32_t code = bytes[0] & (0x7FU >> length);
    for (uint32_t at = 1; at < length; at++) {
        if (at >= available || (bytes[at] & 0xC0) != 0x80) {
            return lone;
        }
        code = code << 6 | (bytes[at] & 0x3FU);
    }
    bool surrogate = code >= 0xD800 && code <= 0xDFFF;
    if (code < SMALLEST[length] || code > 0x10FFFF || surrogate) {
        return lone;
    }
    return (Character){code, length, true};
}

bool unicode_is_valid(const char *text, size_t length)
{
    for (size_t at = 0; at < length;) {
        Character character = unicode_decode(text + at, length - at);
        if (!character.valid) {
            return false;
        }
        at += character.length;
    }
    return true;
}

bool unicode_is_control(uint32_t code)
{
    return within(code, CONTROLS, COUNT_OF(CONTROLS));
}

uint32_t unicode_width(uint32_t code)
{
    if (within(code, ZERO_WIDTH, COUNT_OF(ZERO_WIDTH))) {
        return 0;
    }
    return within(code, DOUBLE_WIDTH, COUNT_OF(DOUBLE_WIDTH)) ? 2 : 1;
}
