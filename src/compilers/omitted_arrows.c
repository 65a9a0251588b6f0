#include "compilers/omitted_arrows.h"

#include "base/memory.h"

static bool is_in_arrow(const Constraints *system, uint32_t unknown)
{
    return system->unknowns.items[unknown].site->part == PART_DOMAIN ||
           unknown_shape(system, unknown)->domain != 0;
}

bool has_omitted_arrows(const Constraints *system)
{
    array_each (at, &system->shapes) {
        if (system->shapes.items[at].domain != 0) {
            return true;
        }
    }
    return false;
}

typedef struct {
    bool *reached; /* by term */
    Indices waiting;
} Walk;

static void reach(Walk *walk, Term term)
{
    if (!term_is_constant(term) && !walk->reached[term]) {
        walk->reached[term] = true;
        array_push(&walk->waiting, term);
    }
}

static void reach_neighbours(Walk *walk, const Graph *graph, Term term)
{
    graph_each (step, &graph->up, term) {
        reach(walk, step->to);
    }
    graph_each (step, &graph->down, term) {
        reach(walk, step->to);
    }
    const TermNode *node = &graph->system->terms.items[term];
    if (node->form == FORM_JOIN || node->form == FORM_MEET) {
        reach(walk, node->left);
        reach(walk, node->right);
    }
}

bool keep_near_omitted_arrows(Decision *decision)
{
    const Constraints *system = decision->system;
    if (!has_omitted_arrows(system)) {
        return false;
    }
    Walk walk = {.reached = memory_zeroed(system->terms.count, sizeof(bool))};
    array_each (unknown, &system->unknowns) {
        if (is_in_arrow(system, unknown) && decision_leaves_to_compiler(decision, unknown)) {
            reach(&walk, term_variable(system, unknown, MULTIPLICITY));
            reach(&walk, term_variable(system, unknown, PREKIND));
        }
    }
    bool any = false;
    while (walk.waiting.count > 0) {
        Term term = array_pop(&walk.waiting);
        const TermNode *node = &system->terms.items[term];
        bool is_site = node->form == FORM_VARIABLE;
        if (is_site && decision_takes_care(decision, node->left)) {
            decision_leave_alone(decision, node->left, STAYS_ENTANGLED);
            any = true;
        }
        if (!is_site || decision_site(decision, node->left)->state != SITE_WRITTEN) {
            reach_neighbours(&walk, &decision->graph, term);
        }
    }
    free(walk.reached);
    array_free(&walk.waiting);
    return any;
}
