#include "kinds/lifts.h"

#include "base/memory.h"

/* How readily a multiplicity is linear. */
typedef enum {
    NEVER,
    IF_LIFTED,
    UNLESS_HELD,
    ALWAYS
} Readiness;

static bool is_demand(const Solver *solver, const Constraint *constraint)
{
    Form form = solver->terms[constraint->upper].form;
    return constraint->lower == TERM_LINEAR && (form == FORM_JOIN || form == FORM_MEET);
}

static uint8_t readiness_of(const Solver *solver, const uint8_t *known, Term term)
{
    const TermNode *node = &solver->terms[term];
    if (node->form == FORM_JOIN || node->form == FORM_MEET) {
        return (node->form == FORM_JOIN ? level_max : level_min)(known[node->left],
                                                                 known[node->right]);
    }
    if (node->form == FORM_ALIAS) {
        return known[node->left];
    }
    if (solver->solution->low[term] > UNRESTRICTED ||
        solver->solution->high[term] == UNRESTRICTED) {
        return solver->solution->low[term] == UNRESTRICTED ? NEVER : ALWAYS;
    }
    return solver->bounds[node->left].least[node->dimension] ? IF_LIFTED : UNLESS_HELD;
}

static uint8_t *find_readiness(const Solver *solver)
{
    uint8_t *known = memory_zeroed(solver->term_count, sizeof *known);
    for (Term term = 0; term < solver->term_count; term++) {
        known[term] = readiness_of(solver, known, term);
    }
    return known;
}

/* A join needs its readiest part, and a meet both. */
static void lift(Solver *solver, const uint8_t *readiness, Term whole, uint32_t demand)
{
    Indices waiting = {0};
    array_push(&waiting, whole);
    while (waiting.count > 0) {
        Term term = array_pop(&waiting);
        const TermNode *node = &solver->terms[term];
        if (readiness[term] == ALWAYS) {
            continue;
        }
        if (node->form == FORM_VARIABLE) {
            array_push(&solver->lifts, (Step){term, demand});
        } else if (node->form == FORM_MEET) {
            array_push(&waiting, node->left);
            array_push(&waiting, node->right);
        } else {
            array_push(&waiting,
                       readiness[node->left] == readiness[term] ? node->left : node->right);
        }
    }
    array_free(&waiting);
}

void lifts_choose(Solver *solver)
{
    uint8_t *readiness = NULL;
    graph_each_constraint (at, solver->graph) {
        if (!is_demand(solver, graph_constraint(solver->graph, at))) {
            continue;
        }
        Term join = graph_constraint(solver->graph, at)->upper;
        readiness = readiness != NULL ? readiness : find_readiness(solver);
        if (readiness[join] == NEVER) {
            array_push(&solver->solution->conflicts, at);
        } else {
            lift(solver, readiness, join, at);
        }
    }
    free(readiness);
}
