/* The error for a name that is declared twice. */
#ifndef FRONTEND_REPEATS_H
#define FRONTEND_REPEATS_H

#include "base/diagnostics.h"

/* `what` is what was done to it, such as "declared". */
void report_repeat(Diagnostics *errors, Span first, Span second, const char *what);

#endif
