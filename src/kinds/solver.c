#include "kinds/solver.h"

#include "base/memory.h"
#include "kinds/lifts.h"

static bool has_holds(const Graph *graph)
{
    graph_each_constraint (at, graph) {
        if (CAUSE_FACTS[graph_constraint(graph, at)->cause].force == FORCE_HOLD) {
            return true;
        }
    }
    return false;
}

/* Holds come after requirements, so that a firm variable can first be fixed where those left it. */
static void apply_holds(Solver *solver)
{
    const Constraints *system = solver->graph->system;
    if (!has_holds(solver->graph)) {
        return;
    }
    array_each (unknown, &system->unknowns) {
        Term variable = term_variable(system, unknown, MULTIPLICITY);
        if (solver->bounds[unknown].firm) {
            solver->solution->low[variable] = solver->solution->high[variable];
        }
    }
    solver_raise_all(solver, false);
    solver->holding = true;
    solver_lower_all(solver);
}

/* The three steps. */

static void start_from_bounds(Solver *solver)
{
    for (Term term = 0; term < solver->term_count; term++) {
        const TermNode *node = &solver->terms[term];
        Level low = 0;
        Level high = node->form == FORM_MEET ? SESSION : KIND_GREATEST.in[node->dimension];
        if (node->form == FORM_CONSTANT) {
            low = high = (Level)node->left;
        } else if (node->form == FORM_VARIABLE) {
            low = solver->bounds[node->left].floor.in[node->dimension];
            high = solver->bounds[node->left].ceiling.in[node->dimension];
        }
        solver->solution->low[term] = low;
        solver->solution->high[term] = high;
        solver->solution->lowered_by[term] = unmoved(term);
    }
}

/* If even the least levels break a constraint, so do all others. */
static void find_conflicts(Solver *solver)
{
    Solution *solution = solver->solution;
    solver_raise_all(solver, false);
    graph_each_constraint (at, solver->graph) {
        const Constraint *constraint = graph_constraint(solver->graph, at);
        if (CAUSE_FACTS[constraint->cause].force == FORCE_REQUIRED &&
            solution->low[constraint->lower] > solution->high[constraint->upper]) {
            array_push(&solution->conflicts, at);
        }
    }
}

static void settle_first(Solver *solver)
{
    const Constraints *system = solver->graph->system;
    array_each (unknown, &system->unknowns) {
        Term variable = term_variable(system, unknown, MULTIPLICITY);
        if (solver->bounds[unknown].first) {
            solver->settles_first = true;
            solver_lower(solver, variable, solver->solution->low[variable], unmoved(variable));
        }
    }
}

static void find_greatest(Solver *solver, Choices *choices)
{
    if (solver->lifts.count > 0) {
        solver_raise_all(solver, false);
    }
    settle_first(solver);
    apply_holds(solver);
    choices_make(solver, choices);
}

/* A binder that its uses need to be as high as it is can rise again, and so keep its reasons. A
 * firm one may be that high only because it was pinned there, and would not rise again. */
static bool is_forced(const Solver *solver, Term variable)
{
    const TermNode *node = &solver->terms[variable];
    Level low = solver->solution->low[variable];
    bool was_pinned = solver->bounds[node->left].firm && node->dimension == MULTIPLICITY;
    return solver->settles_first && !was_pinned && low == solver->solution->high[variable] &&
           low > solver->bounds[node->left].floor.in[node->dimension];
}

/* With the binders fixed at their greatest, lets each declaration rise only as far as it must. */
static void find_least(Solver *solver)
{
    Solution *solution = solver->solution;
    for (Term term = TERM_CONSTANTS; term < solver->term_count; term++) {
        const TermNode *node = &solver->terms[term];
        if (node->form != FORM_VARIABLE) {
            solution->low[term] = 0;
            solution->high[term] = KIND_GREATEST.in[node->dimension];
        } else if (solver->bounds[node->left].least[node->dimension] || is_forced(solver, term)) {
            solution->low[term] = solver->bounds[node->left].floor.in[node->dimension];
        } else {
            solution->low[term] = solution->high[term];
        }
    }
    solver_raise_all(solver, true);
}

bool solving_begin(Solving *solving, Solution *solution, const Graph *graph, const Bounds *bounds)
{
    uint32_t count = graph->system->terms.count;
    *solution = (Solution){
        .low = memory_zeroed(count, sizeof(Level)),
        .high = memory_zeroed(count, sizeof(Level)),
        .raised_by = memory_zeroed(count, sizeof(Step)),
        .lowered_by = memory_zeroed(count, sizeof(Step)),
    };
    *solving = (Solving){.solver = {.solution = solution,
                                    .graph = graph,
                                    .terms = graph->system->terms.items,
                                    .term_count = count,
                                    .bounds = bounds}};
    Solver *solver = &solving->solver;
    start_from_bounds(solver);
    find_conflicts(solver);
    if (solution->conflicts.count == 0) {
        solver_lower_all(solver);
        lifts_choose(solver);
    }
    if (solution->conflicts.count == 0) {
        find_greatest(solver, &solving->choices);
    }
    return solution->conflicts.count == 0;
}

void solving_finish(Solving *solving)
{
    Solver *solver = &solving->solver;
    if (solver->solution->conflicts.count == 0) {
        choices_finish(solver, &solving->choices);
        find_least(solver);
    }
    array_free(&solver->queue);
    array_free(&solver->inside);
    array_free(&solver->fallen);
    array_free(&solver->pending);
    array_free(&solver->lifts);
}

void solve(Solution *solution, const Graph *graph, const Bounds *bounds)
{
    Solving solving;
    solving_begin(&solving, solution, graph, bounds);
    solving_finish(&solving);
}
