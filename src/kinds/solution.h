/* What the solver is given for each unknown, and what it finds. */
#ifndef KINDS_SOLUTION_H
#define KINDS_SOLUTION_H

#include "kinds/graph.h"

/* What a run allows one unknown to be. */
typedef struct {
    Kind floor, ceiling;
    bool least[DIMENSION_COUNT]; /* it wants the least level that works, not the greatest */

    /* The compiler will infer it, by weaker rules than ours, and may be right only thanks to the
     * binders that it is passed for. Those may not rise unless it can rise with them. */
    bool leans;

    bool passes; /* the compiler will infer it from its body, so what that leans on, it does too */
    bool first;  /* its multiplicity is fixed at the least that works, before any other rises */
    bool firm;   /* only a requirement lowers its multiplicity, never a hold */
} Bounds;

/* Two unknowns: `held` could have risen further, but `leaner` leans on it. */
typedef struct {
    uint32_t held, leaner;
} Hold;

/* Arrays are indexed by term. A reason whose `to` is the term itself says that it never moved. */
typedef struct {
    Level *low;  /* the answer; if there are conflicts, the least level that the term must have */
    Level *high; /* for a variable, the greatest level that it may have */
    Step *raised_by, *lowered_by;
    Indices conflicts; /* constraints that cannot hold */
    Array(Hold) holds;
    bool chose; /* some sequence or choice had to be A, or a sequence *, and any part would have
                   done */
} Solution;

Kind solution_kind(const Solution *solution, const Constraints *system, uint32_t unknown);
void solution_free(Solution *solution);

#endif
