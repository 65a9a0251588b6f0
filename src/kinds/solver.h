/* The worklist solver. It finds the greatest kinds for binders and then the least for
 * declarations, in time linear in the size of the system, and remembers why each term moved. */
#ifndef KINDS_SOLVER_H
#define KINDS_SOLVER_H

#include "kinds/choices.h"

/* `bounds` has an entry for each unknown. */
void solve(Solution *solution, const Graph *graph, const Bounds *bounds);

/* The same in steps, for a caller that has more to lower once it sees how high the binders got. */
typedef struct {
    Solver solver;
    Choices choices;
} Solving;

/* Finds the greatest kinds. Returns false if there are conflicts. */
bool solving_begin(Solving *solving, Solution *solution, const Graph *graph, const Bounds *bounds);

/* Goes on from what the caller has passed to `solver_lower`. */
static inline void solving_resume(Solving *solving)
{
    choices_make(&solving->solver, &solving->choices);
}

void solving_finish(Solving *solving);

#endif
