/* Between byte offsets and the protocol's positions. These count from 0, their lines end in LF,
 * CRLF or a lone CR, and their columns are in the unit that the client has agreed to. */
#ifndef LSP_POSITIONS_H
#define LSP_POSITIONS_H

#include "base/source.h"

#include <jansson.h>

typedef enum {
    ENCODING_UTF_16,
    ENCODING_UTF_8,
    ENCODING_UTF_32,
    ENCODING_COUNT
} Encoding;

extern const char *const ENCODING_NAMES[ENCODING_COUNT];

typedef struct {
    json_int_t line, column;
} Coordinates;

/* Returns false if the position is malformed. */
bool coordinates_read(const json_t *position, Coordinates *coordinates);

/* How far into its line a column is, or else the line's end. `length` may reach past that. */
uint32_t column_offset(const char *line, uint32_t length, Encoding encoding, json_int_t column);

/* The lines of one text, which must not change while the ruler is in use. */
typedef struct {
    const Source *source;
    Encoding encoding;
    Indices starts;
    uint32_t line, offset, column; /* the last look-up; the next is usually just after it */
} Ruler;

/* An editor hides the byte-order mark of a file that it reads, so `start` may be just after it. */
Ruler ruler_of(const Source *source, uint32_t start, Encoding encoding);
void ruler_free(Ruler *ruler);

/* Members of an object. */
void ruler_write_position(Ruler *ruler, Buffer *out, const char *key, uint32_t offset);
void ruler_write_range(Ruler *ruler, Buffer *out, uint32_t start, uint32_t end);

/* Both return false for what is malformed. A place past the end of its line, or of the text, is
 * taken for that end. */
bool ruler_read_position(const Ruler *ruler, const json_t *position, uint32_t *offset);
bool ruler_read_range(const Ruler *ruler, const json_t *range, uint32_t *start, uint32_t *end);

#endif
