/* A text while changes are coming in. An editor sends a large fix back as thousands of changes, so
 * each must cost only its own size and its distance from the last. This is a gap buffer, whose gap
 * is always at the start of a line. A zeroed draft is empty. */
#ifndef LSP_DRAFT_H
#define LSP_DRAFT_H

#include "lsp/positions.h"

typedef struct {
    Buffer bytes;
    uint32_t gap_start, gap_end;
    uint32_t line; /* that begins at the gap, counted from 0 */
} Draft;

/* Makes it a copy of a text. */
void draft_set(Draft *draft, const char *text, uint32_t length);

/* Returns false if the range is malformed, begins on a line that the text lacks, or the text would
 * pass the limit of a file. */
bool draft_replace(Draft *draft, const json_t *range, Encoding encoding, const char *text,
                   uint32_t length);

/* Moves the text to a source, and leaves the draft empty. */
void draft_finish(Draft *draft, Source *source);

#endif
