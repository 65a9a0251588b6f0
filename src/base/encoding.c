#include "base/encoding.h"

const char *foreign_encoding(const Source *source)
{
    const char *text = source->text;
    if (source->length < 2) {
        return NULL;
    }
    if (source->length >= 4 &&
        (memcmp(text, "\xFF\xFE\0\0", 4) == 0 || memcmp(text, "\0\0\xFE\xFF", 4) == 0)) {
        return "UTF-32";
    }
    bool marked = memcmp(text, "\xFF\xFE", 2) == 0 || memcmp(text, "\xFE\xFF", 2) == 0;
    bool alternates = source->length >= 4 && (text[0] == '\0') == (text[2] == '\0') &&
                      (text[1] == '\0') == (text[3] == '\0') &&
                      (text[0] == '\0') != (text[1] == '\0');
    return marked || alternates ? "UTF-16" : NULL;
}

/* How often a byte comes just before something other than a blank. */
static uint32_t count_before_text(const Source *source, char byte)
{
    const char *end = source->text + source->length;
    uint32_t count = 0;
    for (const char *at = source->text; (at = memchr(at, byte, (size_t)(end - at))) != NULL;) {
        count += (unsigned char)*++at > ' ';
    }
    return count;
}

bool foreign_line_ends(const Source *source)
{
    uint32_t returns = count_before_text(source, '\r');
    return returns > 0 && returns > count_before_text(source, '\n');
}
