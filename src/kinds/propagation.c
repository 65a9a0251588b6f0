#include "kinds/propagation.h"

/* The first term from `first` on that has the level, or else the number of terms. */
static Term next_at(const Solver *solver, const Level *levels, Level level, Term first)
{
    while (first < solver->term_count && levels[first] != level) {
        first++;
    }
    return first;
}

#define each_term_at(term, solver, levels, level)                                      \
    for (Term term = next_at(solver, levels, level, 0); (term) < (solver)->term_count; \
         (term) = next_at(solver, levels, level, (term) + 1))

static void enqueue(Solver *solver, Term term, Step reason)
{
    Indices *list = reason.constraint == NO_CONSTRAINT ? &solver->inside : &solver->queue;
    array_push(list, term);
}

/* Visits the waiting terms breadth first, so that each reason begins a shortest chain. */
static void propagate(Solver *solver, void (*visit)(Solver *, Term))
{
    for (uint32_t next = 0; solver->inside.count > 0 || next < solver->queue.count;) {
        visit(solver,
              solver->inside.count > 0 ? array_pop(&solver->inside) : solver->queue.items[next++]);
    }
    solver->queue.count = 0;
}

/* Pushing lower bounds up. While it runs, `high` holds the most that each term may be. */

static void raise_neighbours(Solver *solver, Term term, bool take_advice)
{
    Solution *solution = solver->solution;
    graph_each (step, &solver->graph->up, term) {
        Force force = graph_force(solver->graph, step);
        if (force == FORCE_HOLD || (force == FORCE_ADVICE && !take_advice)) {
            continue;
        }
        const TermNode *above = &solver->terms[step->to];
        Level level = solution->low[term];
        if (above->form == FORM_MEET) {
            level = level_min(solution->low[above->left], solution->low[above->right]);
        }
        level = level_min(level, solution->high[step->to]);
        if (level > solution->low[step->to]) {
            solution->low[step->to] = level;
            solution->raised_by[step->to] = (Step){term, step->constraint};
            enqueue(solver, step->to, *step);
        }
    }
}

static void raise_as_required(Solver *solver, Term term)
{
    raise_neighbours(solver, term, false);
}

static void raise_as_advised(Solver *solver, Term term)
{
    raise_neighbours(solver, term, true);
}

void solver_raise_all(Solver *solver, bool takes_advice)
{
    for (Term term = 0; term < solver->term_count; term++) {
        solver->solution->raised_by[term] = unmoved(term);
    }
    array_each (at, &solver->lifts) {
        Step lift = solver->lifts.items[at];
        solver->solution->low[lift.to] = LINEAR;
        solver->solution->raised_by[lift.to] = (Step){TERM_LINEAR, lift.constraint};
        array_push(&solver->queue, lift.to);
    }
    for (Level level = TOP; level > 0; level--) {
        each_term_at (term, solver, solver->solution->low, level) {
            if (solver->solution->raised_by[term].to == term &&
                graph_has_steps(&solver->graph->up, term)) {
                array_push(&solver->queue, term);
            }
        }
        propagate(solver, takes_advice ? raise_as_advised : raise_as_required);
    }
}

/* Pushing upper bounds down. No term goes below `low`, which is how a hold gives way. */

static void fall(Solver *solver, Term term, Level level, Step reason)
{
    Solution *solution = solver->solution;
    const TermNode *node = &solver->terms[term];
    if (node->form != FORM_ALIAS) {
        level = level_max(level, solution->low[term]);
    }
    if (level < solution->high[term]) {
        solution->high[term] = level;
        solution->lowered_by[term] = reason;
        enqueue(solver, term, reason);
        array_push(&solver->fallen, term);
    }
}

static void lower_neighbours(Solver *solver, Term term)
{
    const TermNode *node = &solver->terms[term];
    Level level = solver->solution->high[term];
    graph_each (step, &solver->graph->down, term) {
        Force force = graph_force(solver->graph, step);
        if (force == FORCE_REQUIRED || (force == FORCE_HOLD && solver->holding)) {
            fall(solver, step->to, level, (Step){term, step->constraint});
        }
    }
    if (node->form == FORM_JOIN || node->form == FORM_ALIAS) {
        fall(solver, node->left, level, unmoved(term));
    }
    if (node->form == FORM_JOIN) {
        fall(solver, node->right, level, unmoved(term));
    }
    if (node->form != FORM_MEET || level != ABSORBING) {
        return;
    }
    /* Where there is no choice, the multiplicity must fall before a firm one is fixed. */
    if (node->dimension == MULTIPLICITY && solver->solution->low[node->left] > ABSORBING) {
        fall(solver, node->right, level, unmoved(term));
    } else {
        array_push(&solver->pending, term);
    }
}

void solver_lower(Solver *solver, Term term, Level level, Step reason)
{
    fall(solver, term, level, reason);
    propagate(solver, lower_neighbours);
}

/* No multiplicity is above 1, so one that is 1 lowers nothing. */
static bool can_lower(const Solver *solver, Term term)
{
    return solver->solution->high[term] < KIND_GREATEST.in[solver->terms[term].dimension];
}

void solver_lower_all(Solver *solver)
{
    for (Level level = 0; level <= (Level)SESSION; level++) {
        each_term_at (term, solver, solver->solution->high, level) {
            if ((solver->holding || solver->solution->lowered_by[term].to == term) &&
                can_lower(solver, term)) {
                array_push(&solver->queue, term);
            }
        }
        propagate(solver, lower_neighbours);
    }
    solver->fallen.count = 0;
}
