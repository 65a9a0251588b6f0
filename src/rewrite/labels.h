/* Missing annotations, as an editor shows them: pieces of text that stand between the file's own
 * characters, so that each line reads as the code that would be written. */
#ifndef REWRITE_LABELS_H
#define REWRITE_LABELS_H

#include "rewrite/finding.h"

typedef struct {
    const Site *site; /* the first that its annotation gives a kind */
    uint32_t offset;
    const char *text;
    bool is_line; /* it would be a line of its own, and shows as a comment on the one below that */
} Label;

typedef Array(Label) Labels;

/* Those of the missing kinds in one source, in the order of their
 * places. The texts live in the arena. */
Labels labels_of(const Findings *findings, const Source *source, Arena *arena);

#endif
