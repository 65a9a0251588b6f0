/* Hints for a text with errors, which is what a text is for most of the time that it is typed. */
#ifndef LSP_BROKEN_H
#define LSP_BROKEN_H

#include "base/source.h"

/* By line of `before`, counted from 1: the line that it has become in `after`, or 0 if it has been
 * changed or removed. The caller frees it. */
uint32_t *broken_follow_lines(Source *before, Source *after);

#endif
