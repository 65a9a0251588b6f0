/* --explain: why each site of a declaration has its kind. */
#ifndef REWRITE_EXPLAIN_H
#define REWRITE_EXPLAIN_H

#include "base/diagnostics.h"
#include "compilers/evidence.h"
#include "kinds/decision.h"

/* Adds an answer, with its chains as details, for each unknown whose permission `reports`. The
 * permissions must be those of --add, and the system must have a solution under them. */
void explain_sites(Diagnostics *out, const Constraints *system, const Evidence *evidence,
                   Permission *permissions);

#endif
