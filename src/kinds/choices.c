#include "kinds/choices.h"

#include "base/memory.h"

/* Whether an operation is at its lowest, given which terms are. */
static bool is_closed_by_parts(const bool *closed, const TermNode *node)
{
    return node->form == FORM_JOIN   ? closed[node->left] && closed[node->right]
           : node->form == FORM_MEET ? closed[node->left] || closed[node->right]
                                     : node->form == FORM_ALIAS && closed[node->left];
}

/* Marks `term` as closed, and with it each operation that this decides. */
static void close_term(Solver *solver, Choices *choices, Term term)
{
    array_push(&choices->stack, term);
    while (choices->stack.count > 0) {
        Term next = array_pop(&choices->stack);
        if (choices->closed[next]) {
            continue;
        }
        choices->closed[next] = true;
        graph_each (step, &solver->graph->up, next) {
            if (step->constraint == NO_CONSTRAINT &&
                is_closed_by_parts(choices->closed, &solver->terms[step->to])) {
                array_push(&choices->stack, step->to);
            }
        }
    }
}

static bool is_lowest_variable(const Solver *solver, Term term)
{
    return solver->terms[term].form == FORM_VARIABLE && solver->solution->high[term] == ABSORBING;
}

static bool is_cheap(const Solver *solver, const bool *cheap, Term term)
{
    const TermNode *node = &solver->terms[term];
    if (node->form == FORM_VARIABLE) {
        return solver->bounds[node->left].least[node->dimension] &&
               solver->solution->low[term] == ABSORBING;
    }
    return is_closed_by_parts(cheap, node);
}

static void start(Solver *solver, Choices *choices)
{
    choices->closed = memory_zeroed(solver->term_count, sizeof(bool));
    choices->tentative = memory_zeroed(solver->term_count, sizeof(bool));
    choices->cheap = memory_zeroed(solver->term_count, sizeof(bool));
    close_term(solver, choices, TERM_ABSORBING);
    close_term(solver, choices, TERM_UNRESTRICTED);
    for (Term term = TERM_CONSTANTS; term < solver->term_count; term++) {
        choices->cheap[term] = is_cheap(solver, choices->cheap, term);
        if (is_lowest_variable(solver, term)) {
            close_term(solver, choices, term);
        }
    }
}

static void close_fallen(Solver *solver, Choices *choices, bool tentative)
{
    for (; choices->seen < solver->fallen.count; choices->seen++) {
        Term term = solver->fallen.items[choices->seen];
        if (is_lowest_variable(solver, term)) {
            choices->tentative[term] = tentative;
            close_term(solver, choices, term);
        }
    }
}

void choices_make(Solver *solver, Choices *choices)
{
    if (solver->pending.count == 0) {
        return;
    }
    if (choices->closed == NULL) {
        start(solver, choices);
    }
    close_fallen(solver, choices, false);
    while (choices->settled < solver->pending.count) {
        Term meet = solver->pending.items[choices->settled++];
        if (!choices->closed[meet]) {
            const TermNode *node = &solver->terms[meet];
            bool right = choices->cheap[meet] ? choices->cheap[node->right]
                                              : solver->solution->low[node->right] == ABSORBING;
            solver->solution->chose = true;
            solver_lower(solver, right ? node->right : node->left, ABSORBING,
                         (Step){meet, NO_CONSTRAINT});
            close_fallen(solver, choices, true);
        }
    }
}

/* Reopens `variable` and all that must follow it, leaving those terms on the stack. Fails on
 * reaching one that has to stay A. */
static bool reopen(Solver *solver, Choices *choices, Term variable)
{
    choices->closed[variable] = false;
    array_push(&choices->stack, variable);
    array_each (at, &choices->stack) {
        Term term = choices->stack.items[at];
        graph_each (step, &solver->graph->up, term) {
            if (!choices->closed[step->to] || graph_force(solver->graph, step) != FORCE_REQUIRED) {
                continue;
            }
            if (step->constraint != NO_CONSTRAINT) {
                if (!choices->tentative[step->to]) {
                    return false;
                }
            } else if (is_closed_by_parts(choices->closed, &solver->terms[step->to])) {
                continue;
            }
            choices->closed[step->to] = false;
            array_push(&choices->stack, step->to);
        }
    }
    return true;
}

static void try_to_raise(Solver *solver, Choices *choices, Term variable)
{
    bool raised = reopen(solver, choices, variable);
    while (choices->stack.count > 0) {
        Term term = array_pop(&choices->stack);
        choices->closed[term] = !raised;
        if (raised && choices->tentative[term]) {
            choices->tentative[term] = false;
            solver->solution->high[term] = SESSION;
        }
    }
    choices->tentative[variable] = false;
}

void choices_finish(Solver *solver, Choices *choices)
{
    for (uint32_t at = 0; at < choices->seen; at++) {
        if (choices->tentative[solver->fallen.items[at]]) {
            try_to_raise(solver, choices, solver->fallen.items[at]);
        }
    }
    free(choices->closed);
    free(choices->tentative);
    free(choices->cheap);
    array_free(&choices->stack);
}
