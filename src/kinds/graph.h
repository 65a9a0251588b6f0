/* A constraint system indexed for propagation: what lies directly above and below each term. */
#ifndef KINDS_GRAPH_H
#define KINDS_GRAPH_H

#include "kinds/constraints.h"

/* A step from one term to a neighbour: along a constraint, or between an operand and its user. */
typedef struct {
    Term to;
    uint32_t constraint; /* or NO_CONSTRAINT */
} Step;

#define NO_CONSTRAINT UINT32_MAX

/* The steps that leave term t are steps[first[t]] up to steps[first[t + 1]]. */
typedef struct {
    uint32_t *first;
    Step *steps;
} Adjacency;

typedef struct {
    const Constraints *system;
    Adjacency up;   /* along constraints, and to the terms that have this one as an operand */
    Adjacency down; /* along constraints only: a term's operands are in its node */
} Graph;

void graph_build(Graph *graph, const Constraints *system);
void graph_free(Graph *graph);

static inline bool graph_has_steps(const Adjacency *adjacency, Term term)
{
    return adjacency->first[term + 1] > adjacency->first[term];
}

#define graph_each(step, adjacency, term)                                  \
    for (const Step *step = (adjacency)->steps + (adjacency)->first[term]; \
         (step) < (adjacency)->steps + (adjacency)->first[(term) + 1]; (step)++)

/* An operand is bound to its user as firmly as by a required constraint. */
static inline Force graph_force(const Graph *graph, const Step *step)
{
    if (step->constraint == NO_CONSTRAINT) {
        return FORCE_REQUIRED;
    }
    return CAUSE_FACTS[graph->system->list.items[step->constraint].cause].force;
}

#endif
