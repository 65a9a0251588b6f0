#include "report/output.h"

#include "base/unicode.h"

enum {
    DRAIN_SIZE = 64 * 1024
};

void output_relieve(Output *output)
{
    if (output->text.count >= DRAIN_SIZE && output->drain != NULL) {
        output->drain(output);
    }
}

void output_style(Output *output, Style style)
{
    static const char *const CODES[] = {
        [STYLE_PLAIN] = "\033[0m",    [STYLE_BOLD] = "\033[1m",      [STYLE_RED] = "\033[1;31m",
        [STYLE_GREEN] = "\033[1;32m", [STYLE_YELLOW] = "\033[1;33m", [STYLE_CYAN] = "\033[1;36m",
    };
    if (output->colour) {
        buffer_add(&output->text, CODES[style]);
    }
}

static bool is_plain(char byte)
{
    return (unsigned char)(byte - ' ') <= '~' - ' ';
}

static size_t plain_prefix(const char *text, size_t length)
{
    enum {
        STRIDE = 16 /* bytes that a compiler can test at once */
    };
    size_t plain = 0;
    for (uint8_t odd = 0; length - plain >= STRIDE; plain += STRIDE) {
        for (size_t at = 0; at < STRIDE; at++) {
            odd |= !is_plain(text[plain + at]);
        }
        if (odd != 0) {
            break;
        }
    }
    while (plain < length && is_plain(text[plain])) {
        plain++;
    }
    return plain;
}

uint32_t add_printable(Buffer *buffer, const char *text, size_t length)
{
    size_t width = 0;
    for (size_t at = 0; at < length;) {
        size_t plain = plain_prefix(text + at, length - at);
        buffer_append(buffer, text + at, plain);
        width += plain;
        at += plain;
        if (at == length) {
            break;
        }
        Character character = unicode_decode(text + at, length - at);
        if (character.valid && !unicode_is_control(character.code)) {
            buffer_append(buffer, text + at, character.length);
            width += unicode_width(character.code);
        } else {
            uint32_t before = buffer->count;
            buffer_format(buffer, character.length == 1 ? "\\x%02X" : "\\u%04X", character.code);
            width += buffer->count - before;
        }
        at += character.length;
    }
    return (uint32_t)width;
}

void add_printable_string(Buffer *buffer, const char *text)
{
    add_printable(buffer, text, strlen(text));
}

/* Tabs and line ends are layout, and harmless. */
static void add_laid_out(Buffer *buffer, const char *text, size_t length)
{
    size_t start = 0;
    for (size_t at = 0; at < length; at++) {
        if (text[at] == '\n' || text[at] == '\t' ||
            (text[at] == '\r' && at + 1 < length && text[at + 1] == '\n')) {
            add_printable(buffer, text + start, at - start);
            array_push(buffer, text[at]);
            start = at + 1;
        }
    }
    add_printable(buffer, text + start, length - start);
}

void output_verbatim(Output *output, const char *text, size_t length)
{
    if (output->is_terminal) {
        add_laid_out(&output->text, text, length);
    } else {
        buffer_append(&output->text, text, length);
    }
}

void output_lines(Output *output, const Buffer *lines)
{
    if (lines->count > 0) {
        add_laid_out(&output->text, lines->items, lines->count);
    }
}
