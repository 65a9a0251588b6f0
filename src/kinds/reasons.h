/* The solver's reasons, put into words: why a term is as low or as high as it is, and why a
 * system has no solution. */
#ifndef KINDS_REASONS_H
#define KINDS_REASONS_H

#include "kinds/advice.h"
#include "kinds/solution.h"

typedef struct {
    const Graph *graph;
    const Solution *solution;
    Diagnostics *out;
} Reasons;

/* Each adds a detail for every step of the shortest chain. They return false if there is none. */
bool reasons_why_not_higher(const Reasons *reasons, Term variable);
bool reasons_why_not_lower(const Reasons *reasons, Term variable);

/* An error for each conflict, with both its sides as details. Each makes an inquiry, and
 * includes the answer if that is there. */
void reasons_for_conflicts(const Reasons *reasons, Advice *advice);

#endif
