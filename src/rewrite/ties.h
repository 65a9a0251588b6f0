/* Tied binders form groups, and so do the twins of a site that is being written. A group moves as
 * one, unless the text gives its members different kinds: the compilers often let that pass, and no
 * edit of ours can be known to mend it. */
#ifndef REWRITE_TIES_H
#define REWRITE_TIES_H

#include "kinds/decision.h"

/* Fills in `stays` and `at_odds`, and returns constraints for the ties and twins that may move.
 * Whatever is tied to an unknown that is `unserved` stays too. */
ConstraintList ties_decide(Decision *decision, const bool *unserved);

/* Requires each binder that is given to be as wide as the one promised, unless they are at odds. */
void ties_require_soundness(const Decision *decision, ConstraintList *overlay);

#endif
