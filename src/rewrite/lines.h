/* The lines that some edits change. The edits say where to look, so texts are never compared as a
 * whole. */
#ifndef REWRITE_LINES_H
#define REWRITE_LINES_H

#include "rewrite/splice.h"

/* Line `first` up to line `end`. If the two are equal, it is the place just before that line. */
typedef struct {
    uint32_t first, end;
} LineRun;

typedef struct {
    LineRun before, after;
} LineChange;

typedef Array(LineChange) LineChanges;

/* In order, with at least one unchanged line between any two. `after` is `before`, spliced. */
LineChanges lines_changed(Source *before, Source *after, const Edits *edits);

/* Whether another copy of the file has each line that the edits made, as often as `after` has it.
 * Blanks at the ends of lines do not count. */
bool lines_have_fix(Source *copy, Source *before, Source *after, const Edits *edits);

#endif
