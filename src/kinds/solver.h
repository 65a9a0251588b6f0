/* The worklist solver. It finds the greatest kinds for binders and then the least for
 * declarations, in time linear in the size of the system, and remembers why each term moved. */
#ifndef KINDS_SOLVER_H
#define KINDS_SOLVER_H

#include "kinds/solution.h"

/* `bounds` has an entry for each unknown. */
void solve(Solution *solution, const Graph *graph, const Bounds *bounds);

#endif
