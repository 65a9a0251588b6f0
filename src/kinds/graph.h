/* A constraint system indexed for propagation: what lies directly above and below each term.
 *
 * A what-if is a graph with an overlay: constraints of its own, numbered on from the system's. */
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
    ConstraintList overlay;
    Adjacency up;   /* along constraints, and to the terms that have this one as an operand */
    Adjacency down; /* along constraints only: a term's operands are in its node */
} Graph;

/* It takes the overlay. */
void graph_build(Graph *graph, const Constraints *system, ConstraintList overlay);
void graph_free(Graph *graph);

static inline uint32_t graph_constraint_count(const Graph *graph)
{
    return graph->system->list.count + graph->overlay.count;
}

static inline const Constraint *graph_constraint(const Graph *graph, uint32_t index)
{
    const ConstraintList *own = &graph->system->list;
    return index < own->count ? &own->items[index] : &graph->overlay.items[index - own->count];
}

#define graph_each_constraint(index, graph) \
    for (uint32_t index = 0, end_ = graph_constraint_count(graph); (index) < end_; (index)++)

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
    return CAUSE_FACTS[graph_constraint(graph, step->constraint)->cause].force;
}

#endif
