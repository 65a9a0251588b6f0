/* What the solver is given for each unknown, and what it finds. */
#ifndef KINDS_SOLUTION_H
#define KINDS_SOLUTION_H

#include "kinds/graph.h"

/* What a run allows one unknown to be. */
typedef struct {
    Kind floor, ceiling;
    bool least[DIMENSION_COUNT]; /* it wants the least level that works, not the greatest */

    bool first; /* its multiplicity is fixed at the least that works, before any other rises */
    bool firm;  /* only a requirement lowers its multiplicity, never a hold */
} Bounds;

/* Those of a site that may be anything, and prefers the greatest kind or the least. */
Bounds bounds_free(const Unknown *unknown, bool greatest);

/* Arrays are indexed by term. A reason whose `to` is the term itself says that it never moved. */
typedef struct {
    Level *low;  /* the answer; if there are conflicts, the least level that the term must have */
    Level *high; /* for a variable, the greatest level that it may have */
    Step *raised_by, *lowered_by;
    Indices conflicts; /* constraints that cannot hold */
    bool chose; /* some sequence or choice had to be A, or a sequence *, and any part would have
                   done */
} Solution;

Kind solution_kind(const Solution *solution, const Constraints *system, uint32_t unknown);
void solution_free(Solution *solution);

#endif
