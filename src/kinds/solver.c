/* The paper sweeps over all constraints until nothing changes. Here a term's neighbours are
 * visited only when it moves, and it moves at most twice in each direction. */
#include "kinds/solver.h"

#include "base/memory.h"
#include "kinds/solver_state.h"

static Step unmoved(Term term)
{
    return (Step){term, NO_CONSTRAINT};
}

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

/* Starts from `low` as it stands, highest levels first. */
static void raise_all(Solver *solver, void (*visit)(Solver *, Term))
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
        propagate(solver, visit);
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

/* Starts from `high` as it stands, lowest levels first. */
static void lower_all(Solver *solver)
{
    for (Level level = 0; level < TOP; level++) {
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

static bool has_holds(const Constraints *system)
{
    array_each (at, &system->list) {
        if (CAUSE_FACTS[system->list.items[at].cause].force == FORCE_HOLD) {
            return true;
        }
    }
    return false;
}

/* Holds come after requirements, so that a firm variable can first be fixed where those left it. */
static void apply_holds(Solver *solver)
{
    const Constraints *system = solver->graph->system;
    if (!has_holds(system)) {
        return;
    }
    array_each (unknown, &system->unknowns) {
        Term variable = term_variable(system, unknown, MULTIPLICITY);
        if (solver->bounds[unknown].firm) {
            solver->solution->low[variable] = solver->solution->high[variable];
        }
    }
    raise_all(solver, raise_as_required);
    solver->holding = true;
    lower_all(solver);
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
    const Constraints *system = solver->graph->system;
    raise_all(solver, raise_as_required);
    array_each (at, &system->list) {
        const Constraint *constraint = &system->list.items[at];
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

static void find_greatest(Solver *solver)
{
    Choices choices = {0};
    Leaning leaning = {0};
    if (solver->lifts.count > 0) {
        raise_all(solver, raise_as_required);
    }
    settle_first(solver);
    apply_holds(solver);
    do {
        choices_make(solver, &choices);
    } while (leaning_hold(solver, &leaning));
    choices_finish(solver, &choices);
    leaning_free(&leaning);
}

/* A binder that its uses need to be as high as it is can rise again, and so keep its reasons. */
static bool is_forced(const Solver *solver, Term variable)
{
    const TermNode *node = &solver->terms[variable];
    Level low = solver->solution->low[variable];
    return solver->settles_first && low == solver->solution->high[variable] &&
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
    raise_all(solver, raise_as_advised);
}

void solve(Solution *solution, const Graph *graph, const Bounds *bounds)
{
    uint32_t count = graph->system->terms.count;
    *solution = (Solution){
        .low = memory_zeroed(count, sizeof(Level)),
        .high = memory_zeroed(count, sizeof(Level)),
        .raised_by = memory_zeroed(count, sizeof(Step)),
        .lowered_by = memory_zeroed(count, sizeof(Step)),
    };
    Solver solver = {
        .solution = solution,
        .graph = graph,
        .terms = graph->system->terms.items,
        .term_count = count,
        .bounds = bounds,
    };
    start_from_bounds(&solver);
    find_conflicts(&solver);
    if (solution->conflicts.count == 0) {
        lower_all(&solver);
        lifts_choose(&solver);
    }
    if (solution->conflicts.count == 0) {
        find_greatest(&solver);
        find_least(&solver);
    }
    array_free(&solver.queue);
    array_free(&solver.inside);
    array_free(&solver.fallen);
    array_free(&solver.pending);
    array_free(&solver.lifts);
}

Kind solution_kind(const Solution *solution, const Constraints *system, uint32_t unknown)
{
    Kind kind = {{solution->low[term_variable(system, unknown, MULTIPLICITY)],
                  solution->low[term_variable(system, unknown, PREKIND)]}};
    bool shared =
        system->unknowns.items[unknown].shareable && kind.in[MULTIPLICITY] == UNRESTRICTED;
    return shared ? KIND_SHARED : kind;
}

void solution_free(Solution *solution)
{
    free(solution->low);
    free(solution->high);
    free(solution->raised_by);
    free(solution->lowered_by);
    array_free(&solution->conflicts);
    array_free(&solution->holds);
    *solution = (Solution){0};
}
