/* New text is the old text with edits spliced in. The tree is never printed. */
#ifndef REWRITE_SPLICE_H
#define REWRITE_SPLICE_H

#include "kinds/outline.h"

/* Replaces the bytes from `start` up to `end`. */
typedef struct {
    uint32_t start, end;
    const char *text;
    uint32_t length; /* of the text, which may carry over a comment with a NUL in it */
} Edit;

typedef Array(Edit) Edits;

/* For sorting: by start, and then by end. */
int compare_edits(const void *left, const void *right);

/* The edits must be in order, and must not overlap. */
void splice(Buffer *result, const Source *source, const Edits *edits);

#endif
