/* FreeST 5 solves for omitted multiplicities by unification, which goes astray where one omitted
 * multiplicity bounds another, as a parameter may its alias's. The lower of the two may stay
 * undecided, and then passes for * though no rule makes it so. And any omitted variable of the
 * program may be taken for * without cause: which one depends on how many come before it.
 *
 * Neither can be foreseen, so an edit must not change what the compiler is asked there. */
#ifndef REWRITE_ENTANGLED_H
#define REWRITE_ENTANGLED_H

#include "rewrite/inferred.h"

/* Leaves alone the sites whose edits could upset the inference of those that stay omitted. */
void entangled_keep(const Inferred *inferred, Decision *decision);

/* Whether that might leave any alone, were the run allowed fewer of its edits. */
bool entangled_anywhere(const Inferred *inferred, const Decision *decision);

#endif
