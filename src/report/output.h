/* Where a report goes: a buffer, which its owner empties whenever it fills. */
#ifndef REPORT_OUTPUT_H
#define REPORT_OUTPUT_H

#include "base/source.h"

typedef struct Output {
    Buffer text;
    bool colour, is_terminal;
    void (*drain)(struct Output *output); /* NULL to keep everything */
} Output;

/* To be called between items, so that a long report needs little memory. */
void output_relieve(Output *output);

typedef enum {
    STYLE_PLAIN,
    STYLE_BOLD,
    STYLE_RED,
    STYLE_GREEN,
    STYLE_YELLOW,
    STYLE_CYAN
} Style;

void output_style(Output *output, Style style);

/* Adds text that came from outside, with control characters and stray bytes spelt out as escapes.
 * Returns its width in terminal cells. */
uint32_t add_printable(Buffer *buffer, const char *text, size_t length);
void add_printable_string(Buffer *buffer, const char *text);

/* Adds a file's own bytes: exactly as they are, unless they would reach a terminal. */
void output_verbatim(Output *output, const char *text, size_t length);

/* Adds lines of our own that quote the user's text. */
void output_lines(Output *output, const Buffer *lines);

#endif
