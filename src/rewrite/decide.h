/* A program that compiles always has a solution: the one in which nothing changes. So where the
 * kinds that a run would write do not suit every reader of them, it writes fewer, and tries again.
 */
#ifndef REWRITE_DECIDE_H
#define REWRITE_DECIDE_H

#include "compilers/evidence.h"
#include "kinds/decision.h"

void decide(Decision *decision, const Constraints *system, const Evidence *evidence,
            const Permission *permissions);

#endif
