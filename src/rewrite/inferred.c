#include "rewrite/inferred.h"

#include "base/memory.h"
#include "kinds/solver.h"
#include "rewrite/bounds.h"
#include "rewrite/ties.h"

static bool follows_its_body(const Site *site)
{
    return site->outline->release->opaque_names && site_names_a_type(site);
}

/* Whether the compiler's choice falls with the binders that the site is passed for. */
static bool is_variable(const Site *site)
{
    return site_role(site) != ROLE_DECLARATION && site_role(site) != ROLE_PATTERN;
}

static Bounds present_bounds(const Unknown *unknown)
{
    Kind stated;
    if (site_stated_kind(unknown->site, &stated)) {
        return (Bounds){.floor = stated, .ceiling = stated};
    }
    Bounds bounds = bounds_free(unknown, !follows_its_body(unknown->site));
    bounds.least[PREKIND] &= !unknown->recursive;
    bounds.firm = true;
    bounds.first = unknown->self_evident && unknown->site->outline->release->opaque_names;
    bounds.ceiling.in[MULTIPLICITY] =
        unknown->self_evident && !bounds.first ? UNRESTRICTED : LINEAR;
    return bounds;
}

static void solve_as_it_stands(Solution *solution, const Constraints *system,
                               ConstraintList overlay, const Decision *edits)
{
    Bounds *bounds = memory_zeroed(system->unknowns.count, sizeof *bounds);
    array_each (unknown, &system->unknowns) {
        bounds[unknown] = present_bounds(&system->unknowns.items[unknown]);
        if (edits != NULL && decision_changes(edits, unknown)) {
            Kind kind = decision_kind(edits, unknown);
            bounds[unknown] = (Bounds){.floor = kind, .ceiling = kind};
        }
    }
    Graph graph;
    graph_build(&graph, system, overlay);
    solve(solution, &graph, bounds);
    graph_free(&graph);
    free(bounds);
}

/* A declaration falls with nothing that we write, so it is known from the start. Its prekind counts
 * only for whether it is A. */
void inferred_find(Inferred *inferred, const Constraints *system, const Decision *edits)
{
    Solution solution;
    solve_as_it_stands(&solution, system, (ConstraintList){0}, edits);
    *inferred = (Inferred){
        .known = true,
        .solved = solution.conflicts.count == 0,
        .compiles = solution.conflicts.count == 0,
        .present = memory_zeroed(system->unknowns.count, sizeof(Kind)),
        .not_below = memory_zeroed(system->unknowns.count, sizeof(Kind)),
    };
    array_each (at, &system->unknowns) {
        const Unknown *unknown = &system->unknowns.items[at];
        Kind kind = {{solution.low[unknown->variable + MULTIPLICITY],
                      solution.low[unknown->variable + PREKIND]}};
        inferred->present[at] = kind;
        inferred->compiles &= !unknown->self_evident || unknown->site->state == SITE_WRITTEN ||
                              kind.in[MULTIPLICITY] == UNRESTRICTED;
        if (!unknown->site->outline->release->opaque_names && !site_is_binder(unknown->site)) {
            inferred->not_below[at] =
                (Kind){{kind.in[MULTIPLICITY], level_min(kind.in[PREKIND], SESSION)}};
        }
    }
    solution_free(&solution);
}

bool inferred_fits(const Constraints *system, ConstraintList overlay)
{
    Solution solution;
    solve_as_it_stands(&solution, system, overlay, NULL);
    bool fits = solution.conflicts.count == 0;
    solution_free(&solution);
    return fits;
}

void inferred_keep_reliances(const Inferred *inferred, Decision *decision)
{
    const Constraints *system = decision->system;
    if (!inferred->solved || system->reliances.count == 0) {
        return;
    }
    bool *needed = memory_zeroed(system->unknowns.count, sizeof *needed);
    for (uint32_t at = system->reliances.count; at-- > 0;) {
        Reliance reliance = system->reliances.items[at];
        needed[reliance.relied_on] |=
            needed[reliance.reliant] ||
            (system->unknowns.items[reliance.reliant].recursive &&
             decision_leaves_to_compiler(decision, reliance.reliant) &&
             inferred->present[reliance.reliant].in[PREKIND] == ABSORBING);
        if (needed[reliance.relied_on] && decision_may_add(decision, reliance.relied_on)) {
            decision->stays[reliance.relied_on] = STAYS_RELIED_ON;
        }
    }
    free(needed);
    ties_keep_groups_whole(decision);
}

/* The compiler makes the parameter of a datatype * where --add may write 1, so even that can take
 * away what a variable leans on. */
static bool leans_on_omitted(const Inferred *inferred, const Unknown *unknown, uint32_t index)
{
    return unknown->site->outline->release->opaque_names && is_variable(unknown->site) &&
           !unknown->self_evident && inferred->present[index].in[MULTIPLICITY] == UNRESTRICTED;
}

void inferred_limit_bounds(const Inferred *inferred, Decision *decision)
{
    for (uint32_t at = 0; inferred->compiles && at < decision->system->unknowns.count; at++) {
        if (decision_leaves_to_compiler(decision, at)) {
            decision->bounds[at].floor =
                kind_join(decision->bounds[at].floor, inferred->not_below[at]);
            decision->bounds[at].leans =
                leans_on_omitted(inferred, &decision->system->unknowns.items[at], at);
            if (decision->system->unknowns.items[at].self_evident) {
                decision->bounds[at].ceiling.in[MULTIPLICITY] = UNRESTRICTED;
            }
        }
    }
}

void inferred_note_safe(Inferred *inferred, const Decision *decision)
{
    if (decision->solution.conflicts.count > 0) {
        return;
    }
    inferred->safe = memory_resize(inferred->safe, decision->system->unknowns.count, sizeof(Kind));
    array_each (at, &decision->system->unknowns) {
        inferred->safe[at] = decision_kind(decision, at);
    }
}

void inferred_keep_safe(const Inferred *inferred, Decision *decision)
{
    for (uint32_t at = 0; inferred->safe != NULL && at < decision->system->unknowns.count; at++) {
        bool moves = site_is_binder(decision_site(decision, at)) &&
                     (decision_may_add(decision, at) || decision_may_change(decision, at));
        Bounds *bounds = &decision->bounds[at];
        for (Dimension dimension = 0; moves && dimension < DIMENSION_COUNT; dimension++) {
            Level safe = level_max(inferred->safe[at].in[dimension], bounds->floor.in[dimension]);
            bounds->ceiling.in[dimension] = level_min(bounds->ceiling.in[dimension], safe);
        }
    }
}

/* By term: no more than now, and no more than any binder that the variable is passed for. */
static Level *levels_after_edits(const Inferred *inferred, const Decision *decision)
{
    const Constraints *system = decision->system;
    Level *levels = memory_zeroed(system->terms.count, sizeof *levels);
    Indices waiting = {0};
    array_each (unknown, &system->unknowns) {
        bool left = decision_leaves_to_compiler(decision, unknown);
        for (Dimension dimension = 0; dimension < DIMENSION_COUNT; dimension++) {
            Term variable = term_variable(system, unknown, dimension);
            levels[variable] =
                left ? inferred->present[unknown].in[dimension] : decision->solution.low[variable];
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

bool inferred_corrects(Inferred *inferred, const Decision *decision)
{
    if (!inferred->compiles) {
        return false;
    }
    Level *levels = levels_after_edits(inferred, decision);
    bool corrects = false;
    array_each (unknown, &decision->system->unknowns) {
        bool counts = decision_leaves_to_compiler(decision, unknown) &&
                      is_variable(decision_site(decision, unknown));
        for (Dimension dimension = 0; counts && dimension < DIMENSION_COUNT; dimension++) {
            Term variable = term_variable(decision->system, unknown, dimension);
            if (decision->solution.low[variable] < levels[variable]) {
                inferred->not_below[unknown].in[dimension] = levels[variable];
                corrects = true;
            }
        }
    }
    free(levels);
    return corrects;
}

void inferred_free(Inferred *inferred)
{
    free(inferred->present);
    free(inferred->not_below);
    free(inferred->safe);
}
