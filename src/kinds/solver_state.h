/* What the parts of the solver share. Private to kinds/. */
#ifndef KINDS_SOLVER_STATE_H
#define KINDS_SOLVER_STATE_H

#include "kinds/solver.h"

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

/* Lowers `term` toward `level`, as far as it can go, and everything below it likewise. */
void solver_lower(Solver *solver, Term term, Level level, Step reason);

/* choices.c: the meets that must be A, where any one part will do. */
typedef struct {
    bool *closed;           /* by term: it is A as things stand */
    bool *tentative;        /* by term: it is A only because of a choice */
    bool *cheap;            /* by term: it can be A with no binder falling */
    uint32_t settled, seen; /* how much of `pending` and of `fallen` has been dealt with */
    Indices stack;
} Choices;

void choices_make(Solver *solver, Choices *choices);
void choices_finish(Solver *solver, Choices *choices);

/* lifts.c: the joins that must be linear. Fills in `lifts`, or adds conflicts. */
void lifts_choose(Solver *solver);

/* leaning.c: the binders that the compiler's own inference leans on. */
typedef struct {
    Level *limit;     /* by term: the lowest level of a leaning variable that flows into it */
    uint32_t *leaner; /* by term: that variable's unknown */
    uint32_t seen;    /* how much of `fallen` has been dealt with */
    Indices stack;
} Leaning;

/* Returns whether it lowered anything. */
bool leaning_hold(Solver *solver, Leaning *leaning);
void leaning_free(Leaning *leaning);

#endif
