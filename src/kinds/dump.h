/* --dump=constraints. As in the paper, χ is a kind variable and φ a multiplicity variable. The
 * paper has no A, and so no need of ψ, a prekind variable. */
#ifndef KINDS_DUMP_H
#define KINDS_DUMP_H

#include "kinds/graph.h"

/* The whole system in the paper's notation, but for what concerns only the built-in library. */
void constraints_dump(Buffer *out, const Graph *graph);

#endif
