/* The bytes of one file, and places in them. Places are byte offsets; lines and columns are
 * worked out only when something is reported. */
#ifndef BASE_SOURCE_H
#define BASE_SOURCE_H

#include "base/buffer.h"

#include <stdbool.h>

enum {
    SOURCE_LIMIT_MIB = 128,
    SOURCE_LIMIT = SOURCE_LIMIT_MIB * 1024 * 1024,
    SOURCE_PADDING = 8, /* NUL bytes after the text, so that the lexer can look ahead freely */
};

/* Both count from 1, and a column counts code points. */
typedef struct {
    uint32_t line, column;
} Position;

typedef struct {
    const char *path;        /* as shown to the user */
    const char *rooted_path; /* from the root of the user's work tree, for patches and CI formats */
    bool built_in;           /* part of the tool: there is no file to point at */
    uint32_t rank;           /* higher than that of the files that it imports */
    char *text;
    uint32_t length;

    Indices line_starts;
    uint32_t last_offset; /* the last look-up; the next is usually just after it */
    Position last_position;
} Source;

typedef struct {
    Source *source;
    uint32_t start, end;
} Span;

/* Makes the buffer's bytes the text of the source, and leaves the buffer empty. */
void source_take(Source *source, Buffer *bytes);
void source_free(Source *source);

/* Where the text begins: after the byte-order mark, if there is one. */
uint32_t source_start(const Source *source);

Position source_position(Source *source, uint32_t offset);

/* The number of lines. A final line break does not begin another. */
uint32_t source_line_count(Source *source);

/* A line, with its line break. */
Span source_line(Source *source, uint32_t line);

/* "\n" or "\r\n": the break of the line that holds an offset, or failing that of the one above. */
const char *source_line_break(Source *source, uint32_t offset);

static inline const char *span_text(Span span)
{
    return span.source->text + span.start;
}

static inline uint32_t span_length(Span span)
{
    return span.end - span.start;
}

bool span_equals(Span span, const char *text);

/* Whether the two have the same text. */
bool spans_agree(Span left, Span right);

/* Without the blanks and the line break at its end. */
Span span_trimmed(Span span);

/* A span's text in quotes, on one line, cut short if it is long. */
typedef struct {
    char text[80];
} Quote;

Quote span_quote(Span span);
void buffer_quote(Buffer *buffer, Span span);

#endif
