#include "compilers/forecast.h"

#include "base/memory.h"
#include "compilers/leaning.h"
#include "kinds/solver.h"

/* The site must be one that its compiler infers. */
static Guess guess_for(const Forecast *forecast, const Constraints *system, uint32_t index)
{
    const Unknown *unknown = &system->unknowns.items[index];
    return model_of(unknown->site)->guess(unknown, clues_of(forecast->evidence, index));
}

/* Only the new checker of 5-dev infers a multiplicity variable, and no program is sure to get it.
 */
static ConstraintList without_variables(ConstraintList overlay, const Constraints *system,
                                        const Decision *edits)
{
    array_each (at, &system->shapes) {
        const KindShape *shape = &system->shapes.items[at];
        if (shape->linearity != 0 && (edits == NULL || !decision_changes(edits, shape->whole))) {
            array_push(&overlay, (Constraint){term_variable(system, shape->whole, MULTIPLICITY),
                                              term_variable(system, shape->linearity, MULTIPLICITY),
                                              site_name(system->unknowns.items[shape->whole].site),
                                              0, CAUSE_LINEARITY});
        }
    }
    return overlay;
}

static void solve_as_it_stands(Solution *solution, const Forecast *forecast, const Graph *graph,
                               const Decision *edits)
{
    const Constraints *system = graph->system;
    Bounds *bounds = memory_zeroed(system->unknowns.count, sizeof *bounds);
    array_each (unknown, &system->unknowns) {
        Kind kind;
        bool is_stated = site_stated_kind(system->unknowns.items[unknown].site, &kind);
        if (edits != NULL && decision_changes(edits, unknown)) {
            kind = decision_kind(edits, unknown);
            is_stated = true;
        }
        bounds[unknown] = is_stated ? (Bounds){.floor = kind, .ceiling = kind}
                                    : guess_for(forecast, system, unknown).bounds;
        bounds[unknown].firm = !is_stated;
    }
    solve(solution, graph, bounds);
    free(bounds);
}

/* The prekind of a firm guess counts only for whether it is A. */
void forecast_make(Forecast *forecast, const Constraints *system, const Decision *edits)
{
    if (forecast->known) {
        return;
    }
    Graph graph;
    Solution solution;
    graph_build(&graph, system, without_variables((ConstraintList){0}, system, edits));
    solve_as_it_stands(&solution, forecast, &graph, edits);
    graph_free(&graph);
    forecast->known = true;
    forecast->solved = forecast->compiles = solution.conflicts.count == 0;
    forecast->present = memory_zeroed(system->unknowns.count, sizeof(Kind));
    forecast->not_below = memory_zeroed(system->unknowns.count, sizeof(Kind));
    array_each (at, &system->unknowns) {
        const Unknown *unknown = &system->unknowns.items[at];
        Kind kind = {{solution.low[unknown->variable + MULTIPLICITY],
                      solution.low[unknown->variable + PREKIND]}};
        Kind stated;
        forecast->present[at] = kind;
        if (site_stated_kind(unknown->site, &stated)) {
            continue;
        }
        forecast->compiles &= !clues_of(forecast->evidence, at).always_unrestricted ||
                              kind.in[MULTIPLICITY] == UNRESTRICTED;
        if (guess_for(forecast, system, at).is_firm) {
            forecast->not_below[at] =
                (Kind){{kind.in[MULTIPLICITY], level_min(kind.in[PREKIND], SESSION)}};
        }
    }
    solution_free(&solution);
}

void forecast_free(Forecast *forecast)
{
    free(forecast->present);
    free(forecast->not_below);
}

bool forecast_fits(const Forecast *forecast, const Constraints *system, ConstraintList overlay)
{
    Graph graph;
    Solution solution;
    graph_build(&graph, system, without_variables(overlay, system, NULL));
    solve_as_it_stands(&solution, forecast, &graph, NULL);
    bool fits = solution.conflicts.count == 0;
    solution_free(&solution);
    graph_free(&graph);
    return fits;
}

typedef Array(const Model *) Models;

/* Those of the system's sites, each once. */
static Models models_in(const Constraints *system)
{
    Models models = {0};
    array_each (unknown, &system->unknowns) {
        const Model *model = model_of(system->unknowns.items[unknown].site);
        array_each (at, &models) {
            model = models.items[at] != model ? model : NULL;
        }
        if (model != NULL) {
            array_push(&models, model);
        }
    }
    return models;
}

void forecast_guard(const Forecast *forecast, Decision *decision)
{
    Models models = models_in(decision->system);
    array_each (at, &models) {
        if (forecast->solved && models.items[at]->guard != NULL) {
            models.items[at]->guard(decision, forecast->evidence, forecast->present);
        }
    }
    array_free(&models);
}

bool forecast_bonds(const Forecast *forecast, const Decision *decision, Lists *bonds)
{
    Models models = models_in(decision->system);
    Bonds found = {0};
    bool enough = true;
    array_each (at, &models) {
        if (models.items[at]->find_bonds != NULL) {
            enough &= models.items[at]->find_bonds(&found, decision, forecast->evidence,
                                                   forecast->present);
        }
    }
    array_free(&models);
    *bonds = bonds_by_unknown(&found, decision->system->unknowns.count);
    return enough || !forecast->solved;
}

void forecast_limit_bounds(const Forecast *forecast, Decision *decision)
{
    for (uint32_t at = 0; forecast->compiles && at < decision->system->unknowns.count; at++) {
        Bounds *bounds = &decision->bounds[at];
        if (decision_leaves_to_compiler(decision, at)) {
            bounds->floor = kind_join(bounds->floor, forecast->not_below[at]);
            if (clues_of(forecast->evidence, at).always_unrestricted ||
                (shape_linearity(decision->system, at) != at &&
                 forecast->present[at].in[MULTIPLICITY] == UNRESTRICTED)) {
                bounds->ceiling.in[MULTIPLICITY] = UNRESTRICTED;
            }
        }
    }
}

static uint8_t leaning_flags(const Forecast *forecast, const Decision *decision, uint32_t unknown,
                             EditsInView edits)
{
    if (!decision_leaves_to_compiler(decision, unknown)) {
        return 0;
    }
    Guess guess = guess_for(forecast, decision->system, unknown);
    if (edits == EDITS_WIDENING) {
        return (uint8_t)((guess.leans_on_narrow ? LEANS : 0) | (guess.from_body ? FROM_BODY : 0));
    }
    return guess.leans_on_omitted && forecast->present[unknown].in[MULTIPLICITY] == UNRESTRICTED
               ? LEANS
               : 0;
}

void forecast_solve(const Forecast *forecast, Decision *decision, EditsInView edits)
{
    solution_free(&decision->solution);
    decision->holds.count = 0;
    if (!forecast->known || edits == EDITS_NONE || (edits == EDITS_ADDING && !forecast->compiles)) {
        solve(&decision->solution, &decision->graph, decision->bounds);
        return;
    }
    uint8_t *flags = memory_zeroed(decision->system->unknowns.count, sizeof *flags);
    array_each (unknown, &decision->system->unknowns) {
        flags[unknown] = leaning_flags(forecast, decision, unknown, edits);
    }
    leaning_solve(decision, flags);
    free(flags);
}

/* By term: no more than now, and no more than any binder that the variable is passed for. */
static Level *levels_after_edits(const Forecast *forecast, const Decision *decision)
{
    const Constraints *system = decision->system;
    Level *levels = memory_zeroed(system->terms.count, sizeof *levels);
    Indices waiting = {0};
    array_each (unknown, &system->unknowns) {
        bool left = decision_leaves_to_compiler(decision, unknown);
        for (Dimension dimension = 0; dimension < DIMENSION_COUNT; dimension++) {
            Term variable = term_variable(system, unknown, dimension);
            levels[variable] =
                left ? forecast->present[unknown].in[dimension] : decision->solution.low[variable];
            array_push(&waiting, variable);
        }
    }
    while (waiting.count > 0) {
        Term upper = array_pop(&waiting);
        graph_each (step, &decision->graph.down, upper) {
            if (graph_constraint(&decision->graph, step->constraint)->cause == CAUSE_ARGUMENT &&
                levels[upper] < levels[step->to]) {
                levels[step->to] = levels[upper];
                array_push(&waiting, step->to);
            }
        }
    }
    array_free(&waiting);
    return levels;
}

bool forecast_corrects(Forecast *forecast, const Decision *decision)
{
    if (!forecast->compiles) {
        return false;
    }
    Level *levels = levels_after_edits(forecast, decision);
    bool corrects = false;
    array_each (unknown, &decision->system->unknowns) {
        bool counts = decision_leaves_to_compiler(decision, unknown) &&
                      site_is_variable(decision_site(decision, unknown));
        for (Dimension dimension = 0; counts && dimension < DIMENSION_COUNT; dimension++) {
            Term variable = term_variable(decision->system, unknown, dimension);
            if (decision->solution.low[variable] < levels[variable]) {
                forecast->not_below[unknown].in[dimension] = levels[variable];
                corrects = true;
            }
        }
    }
    free(levels);
    return corrects;
}
