/* Hints for a text with errors, which is what a text is for most of the time that it is typed. */
#ifndef LSP_BROKEN_H
#define LSP_BROKEN_H

#include "base/diagnostics.h"

/* By line of `before`, counted from 1: the line that it has become in `after`, or 0 if it has been
 * changed or removed. The caller frees it. */
uint32_t *broken_follow_lines(Source *before, Source *after);

/* Blanks out each declaration of `text` that has one of the errors in `path`, so that all else
 * keeps its place. Returns whether there were any. */
bool broken_blank_out(Source *text, const Diagnostics *errors, const char *path);

#endif
