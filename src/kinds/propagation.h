/* The paper sweeps over all constraints until nothing changes. Here a term's neighbours are
 * visited only when it moves, and it moves at most twice in each direction. */
#ifndef KINDS_PROPAGATION_H
#define KINDS_PROPAGATION_H

#include "kinds/solution.h"

typedef struct {
    Solution *solution;
    const Graph *graph;
    const TermNode *terms;
    uint32_t term_count;
    const Bounds *bounds;
    bool settles_first; /* some multiplicity was fixed before the binders rose */
    bool holding;       /* holds now count, as well as requirements */

    Indices queue;     /* terms that have moved, and whose neighbours may have to follow */
    Indices inside;    /* the same, for operands: they go first, as they add nothing to a chain */
    Indices fallen;    /* every term that has fallen since the ceilings settled, in order */
    Indices pending;   /* meets that must be A */
    Array(Step) lifts; /* variables that are linear so that a join is, and the demands for that */
} Solver;

/* The reason of a term that has not moved. */
static inline Step unmoved(Term term)
{
    return (Step){term, NO_CONSTRAINT};
}

/* Pushes lower bounds up, from `low` as it stands, highest levels first. */
void solver_raise_all(Solver *solver, bool takes_advice);

/* Pushes upper bounds down, from `high` as it stands, lowest levels first. */
void solver_lower_all(Solver *solver);

/* Lowers `term` toward `level`, as far as it can go, and everything below it likewise. */
void solver_lower(Solver *solver, Term term, Level level, Step reason);

#endif
