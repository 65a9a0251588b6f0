/* FreeST 5 infers the shape of an omitted arrow kind, but takes for its parts whatever its
 * unification leaves there. That can suit the omitted kinds round it and no written ones. */
#ifndef COMPILERS_OMITTED_ARROWS_H
#define COMPILERS_OMITTED_ARROWS_H

#include "kinds/decision.h"

bool has_omitted_arrows(const Constraints *system);

/* Leaves alone each site that is joined, through omitted kinds only, to an arrow kind that stays
 * omitted. Returns whether there are any. */
bool keep_near_omitted_arrows(Decision *decision);

#endif
