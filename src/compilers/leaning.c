#include "compilers/leaning.h"

#include "base/memory.h"
#include "kinds/solver.h"

typedef struct {
    Decision *decision;
    Solver *solver;
    const uint8_t *flags;
    Level *limit;     /* by term: the lowest level of a leaning variable that flows into it */
    uint32_t *leaner; /* by term: that variable's unknown */
    Indices stack;
} Leaning;

static void reach(Leaning *leaning, Term term, Level level, uint32_t leaner)
{
    if (level < leaning->limit[term]) {
        leaning->limit[term] = level;
        leaning->leaner[term] = leaner;
        array_push(&leaning->stack, term);
    }
}

static void start_from(Leaning *leaning, Term term)
{
    const Solution *solution = leaning->solver->solution;
    const TermNode *node = &leaning->solver->terms[term];
    if (node->form != FORM_VARIABLE || !(leaning->flags[node->left] & LEANS)) {
        return;
    }
    bool least = leaning->solver->bounds[node->left].least[node->dimension];
    if (leaning->flags[node->left] & FROM_BODY) {
        reach(leaning, term, node->dimension == PREKIND ? solution->high[term] : TOP, node->left);
    } else if (least && node->dimension == MULTIPLICITY) {
        reach(leaning, term, solution->low[term], node->left);
    } else if (!least || solution->high[term] == ABSORBING) {
        reach(leaning, term, solution->high[term], node->left);
    }
}

static void hold(const Leaning *leaning, Term binder)
{
    Solver *solver = leaning->solver;
    Level before = solver->solution->high[binder];
    solver_lower(solver, binder, leaning->limit[binder], unmoved(binder));
    if (solver->solution->high[binder] < before) {
        array_push(&leaning->decision->holds,
                   (Hold){solver->terms[binder].left, leaning->leaner[binder]});
    }
}

static void spread(Leaning *leaning)
{
    const Graph *graph = leaning->solver->graph;
    while (leaning->stack.count > 0) {
        Term term = array_pop(&leaning->stack);
        const TermNode *node = &leaning->solver->terms[term];
        if (node->form == FORM_VARIABLE && leaning->flags[node->left] == 0) {
            hold(leaning, term);
            continue;
        }
        const Model *model = model_of(decision_site(leaning->decision, leaning->leaner[term]));
        graph_each (step, &graph->up, term) {
            if (model->carries(graph, term, step)) {
                reach(leaning, step->to, leaning->limit[term], leaning->leaner[term]);
            }
        }
    }
}

/* What falls may lean in its turn, and so may what a choice of the solver's then lowers. */
static void hold_all(Leaning *leaning, Solving *solving)
{
    const Indices *fallen = &solving->solver.fallen;
    memset(leaning->limit, TOP, solving->solver.term_count);
    for (Term term = TERM_CONSTANTS; term < solving->solver.term_count; term++) {
        start_from(leaning, term);
    }
    spread(leaning);
    for (uint32_t seen = 0; seen < fallen->count; solving_resume(solving)) {
        while (seen < fallen->count) {
            start_from(leaning, fallen->items[seen++]);
            spread(leaning);
        }
    }
}

void leaning_solve(Decision *decision, const uint8_t *flags)
{
    Solving solving;
    if (solving_begin(&solving, &decision->solution, &decision->graph, decision->bounds)) {
        uint32_t count = solving.solver.term_count;
        Leaning leaning = {.decision = decision,
                           .solver = &solving.solver,
                           .flags = flags,
                           .limit = memory_resize(NULL, count, sizeof(Level)),
                           .leaner = memory_zeroed(count, sizeof(uint32_t))};
        hold_all(&leaning, &solving);
        free(leaning.limit);
        free(leaning.leaner);
        array_free(&leaning.stack);
    }
    solving_finish(&solving);
}
