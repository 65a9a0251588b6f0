#include "kinds/leaning.h"

#include "base/memory.h"

static bool leans(const Solver *solver, Term term)
{
    const TermNode *node = &solver->terms[term];
    return node->form == FORM_VARIABLE && solver->bounds[node->left].leans;
}

/* 3.2 passes a bound down to a type argument that is a variable or a recursive type. The kind of
 * the latter is made of its variable's, which is all that the system shows of it. 5 passes it down
 * through every written type, but through no expression. */
static bool carries(const Solver *solver, uint32_t leaner, Term from, const Step *step)
{
    const Constraints *system = solver->graph->system;
    if (system->unknowns.items[leaner].site->outline->release->opaque_names) {
        return step->constraint == NO_CONSTRAINT ||
               cause_is_in_types(graph_constraint(solver->graph, step->constraint)->cause);
    }
    bool from_binder =
        solver->terms[from].form == FORM_VARIABLE && site_is_binder(term_site(system, from));
    if (step->constraint == NO_CONSTRAINT) {
        return !from_binder;
    }
    Cause cause = graph_constraint(solver->graph, step->constraint)->cause;
    return cause == CAUSE_ARGUMENT || (cause == CAUSE_COMPOUND_ARGUMENT && !from_binder);
}

static void reach(Leaning *leaning, Term term, Level level, uint32_t leaner)
{
    if (level < leaning->limit[term]) {
        leaning->limit[term] = level;
        leaning->leaner[term] = leaner;
        array_push(&leaning->stack, term);
    }
}

static void start_from(Solver *solver, Leaning *leaning, Term term)
{
    if (!leans(solver, term)) {
        return;
    }
    const TermNode *node = &solver->terms[term];
    bool least = solver->bounds[node->left].least[node->dimension];
    if (solver->bounds[node->left].passes) {
        reach(leaning, term, node->dimension == PREKIND ? solver->solution->high[term] : TOP,
              node->left);
    } else if (least && node->dimension == MULTIPLICITY) {
        reach(leaning, term, solver->solution->low[term], node->left);
    } else if (!least || solver->solution->high[term] == ABSORBING) {
        reach(leaning, term, solver->solution->high[term], node->left);
    }
}

static void hold(Solver *solver, const Leaning *leaning, Term binder)
{
    Level before = solver->solution->high[binder];
    solver_lower(solver, binder, leaning->limit[binder], (Step){binder, NO_CONSTRAINT});
    if (solver->solution->high[binder] < before) {
        array_push(&solver->solution->holds,
                   (Hold){solver->terms[binder].left, leaning->leaner[binder]});
    }
}

static void spread(Solver *solver, Leaning *leaning)
{
    while (leaning->stack.count > 0) {
        Term term = array_pop(&leaning->stack);
        const TermNode *node = &solver->terms[term];
        if (node->form == FORM_VARIABLE && !leans(solver, term) &&
            !solver->bounds[node->left].passes) {
            hold(solver, leaning, term);
            continue;
        }
        graph_each (step, &solver->graph->up, term) {
            if (carries(solver, leaning->leaner[term], term, step)) {
                reach(leaning, step->to, leaning->limit[term], leaning->leaner[term]);
            }
        }
    }
}

static bool any_leans(const Solver *solver)
{
    array_each (unknown, &solver->graph->system->unknowns) {
        if (solver->bounds[unknown].leans) {
            return true;
        }
    }
    return false;
}

bool leaning_hold(Solver *solver, Leaning *leaning)
{
    if (leaning->limit == NULL && !any_leans(solver)) {
        return false;
    }
    uint32_t before = solver->fallen.count;
    if (leaning->limit == NULL) {
        leaning->limit = memory_resize(NULL, solver->term_count, sizeof(Level));
        leaning->leaner = memory_zeroed(solver->term_count, sizeof(uint32_t));
        memset(leaning->limit, TOP, solver->term_count);
        for (Term term = TERM_CONSTANTS; term < solver->term_count; term++) {
            start_from(solver, leaning, term);
        }
    }
    spread(solver, leaning);
    while (leaning->seen < solver->fallen.count) {
        start_from(solver, leaning, solver->fallen.items[leaning->seen++]);
        spread(solver, leaning);
    }
    return solver->fallen.count > before;
}

void leaning_free(Leaning *leaning)
{
    free(leaning->limit);
    free(leaning->leaner);
    array_free(&leaning->stack);
}
