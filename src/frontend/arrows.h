/* A constructor's arrow is linear if a field before it is, so its multiplicity is a term. */
#ifndef FRONTEND_ARROWS_H
#define FRONTEND_ARROWS_H

#include "base/diagnostics.h"
#include "kinds/constraints.h"

/* Two arrows, at least one of them a constructor's, must be the same. The solver cannot make a join
 * equal to anything but a constant, so there the kinds stay as they are, with a note. */
void arrows_equate(Constraints *system, Term first, Term second, Span span, Diagnostics *notes);

#endif
