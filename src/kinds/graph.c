#include "kinds/graph.h"

#include "base/memory.h"

/* A counting sort in two passes: the first counts the steps of each term, the second places them.
 * Both run one slot ahead, so that placing leaves `first` just as the header describes it. */
static inline void add_step(Adjacency *adjacency, Term from, Step step)
{
    if (adjacency->steps == NULL) {
        adjacency->first[from + 2]++;
    } else {
        adjacency->steps[adjacency->first[from + 1]++] = step;
    }
}

static void add_steps(Graph *graph)
{
    const Constraints *system = graph->system;
    graph_each_constraint (at, graph) {
        const Constraint *constraint = graph_constraint(graph, at);
        add_step(&graph->up, constraint->lower, (Step){constraint->upper, at});
        add_step(&graph->down, constraint->upper, (Step){constraint->lower, at});
    }
    array_each (term, &system->terms) {
        const TermNode *node = &system->terms.items[term];
        if (node->form == FORM_JOIN || node->form == FORM_MEET || node->form == FORM_ALIAS) {
            add_step(&graph->up, node->left, (Step){term, NO_CONSTRAINT});
        }
        if (node->form == FORM_JOIN || node->form == FORM_MEET) {
            add_step(&graph->up, node->right, (Step){term, NO_CONSTRAINT});
        }
    }
}

static void make_room(Adjacency *adjacency, uint32_t slots)
{
    for (uint32_t slot = 1; slot < slots; slot++) {
        adjacency->first[slot] += adjacency->first[slot - 1];
    }
    adjacency->steps = memory_zeroed(adjacency->first[slots - 1], sizeof *adjacency->steps);
}

void graph_build(Graph *graph, const Constraints *system, ConstraintList overlay)
{
    uint32_t slots = system->terms.count + 2;
    *graph = (Graph){
        .system = system,
        .overlay = overlay,
        .up.first = memory_zeroed(slots, sizeof(uint32_t)),
        .down.first = memory_zeroed(slots, sizeof(uint32_t)),
    };
    add_steps(graph);
    make_room(&graph->up, slots);
    make_room(&graph->down, slots);
    add_steps(graph);
}

void graph_free(Graph *graph)
{
    array_free(&graph->overlay);
    free(graph->up.first);
    free(graph->up.steps);
    free(graph->down.first);
    free(graph->down.steps);
    *graph = (Graph){0};
}
