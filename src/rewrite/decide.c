#include "rewrite/decide.h"

#include "base/memory.h"
#include "compilers/forecast.h"
#include "rewrite/bounds.h"
#include "rewrite/ties.h"

/* Each round settles all that it finds, so more than a few are needed only by a file made to need
 * them. Then everything is left alone. */
enum {
    ROUND_LIMIT = 16
};

/* What the attempts so far have shown. */
typedef struct {
    Forecast forecast;
    Kind *safe; /* by unknown, or NULL: the most that may be written without loss of soundness */
} Lessons;

static void lessons_free(Lessons *lessons)
{
    forecast_free(&lessons->forecast);
    free(lessons->safe);
}

static void lay_over(Decision *decision, ConstraintList overlay)
{
    graph_free(&decision->graph);
    graph_build(&decision->graph, decision->system, overlay);
}

/* What a Prelude omits, or what only looks free, matters only to a program that uses it. */
static bool is_in_play(const Decision *decision, uint32_t index)
{
    const Unknown *unknown = &decision->system->unknowns.items[index];
    return (unknown->stay != STAYS_IN_PRELUDE && unknown->stay != STAYS_OPENED) ||
           graph_has_steps(&decision->graph.up, unknown->variable + MULTIPLICITY);
}

/* Whether the compiler's own inference has to agree with an edit. */
static bool inference_matters(const Decision *decision)
{
    bool edits = false;
    bool leaves = false;
    array_each (unknown, &decision->system->unknowns) {
        edits |= decision_may_add(decision, unknown) || decision_may_change(decision, unknown);
        leaves |= decision_leaves_to_compiler(decision, unknown) && is_in_play(decision, unknown);
    }
    return edits && leaves;
}

static void keep_safe(Decision *decision, const Kind *safe)
{
    for (uint32_t at = 0; safe != NULL && at < decision->system->unknowns.count; at++) {
        bool moves = site_is_binder(decision_site(decision, at)) &&
                     (decision_may_add(decision, at) || decision_may_change(decision, at));
        Bounds *bounds = &decision->bounds[at];
        for (Dimension dimension = 0; moves && dimension < DIMENSION_COUNT; dimension++) {
            Level most = level_max(safe[at].in[dimension], bounds->floor.in[dimension]);
            bounds->ceiling.in[dimension] = level_min(bounds->ceiling.in[dimension], most);
        }
    }
}

/* Solves under the bounds as they are, and then widens. Returns the edits last in view. */
static EditsInView solve_and_widen(Decision *decision, const Forecast *forecast, const Kind *safe,
                                   EditsInView edits)
{
    keep_safe(decision, safe);
    forecast_solve(forecast, decision, edits);
    if (bounds_widen(decision)) {
        bool is_sound = decision->solution.conflicts.count == 0 || forecast->compiles;
        edits = is_sound ? EDITS_WIDENING : edits;
        keep_safe(decision, safe);
        forecast_solve(forecast, decision, edits);
    }
    return edits;
}

/* Where a tie is given up, its two sides may differ, but nothing may be passed for the one that the
 * other could not take. The compiler would let that pass, so only this limit keeps edits sound. */
static void find_safe_kinds(Decision *decision, Lessons *lessons, const bool *unserved)
{
    const Constraints *system = decision->system;
    if (system->ties.count == 0) {
        return;
    }
    ConstraintList overlay = ties_decide(decision, unserved);
    ties_require_soundness(decision, &overlay);
    lay_over(decision, overlay);
    bounds_narrow(decision);
    solve_and_widen(decision, &lessons->forecast, NULL, EDITS_NONE);
    if (decision->solution.conflicts.count == 0) {
        lessons->safe = memory_resize(lessons->safe, system->unknowns.count, sizeof(Kind));
        array_each (at, &system->unknowns) {
            lessons->safe[at] = decision_kind(decision, at);
        }
    }
}

/* A declaration that turns out to be A can relieve a binder that was chosen to be. */
static bool attempt(Decision *decision, Lessons *lessons, const bool *unserved)
{
    Forecast *forecast = &lessons->forecast;
    lay_over(decision, ties_decide(decision, unserved));
    if (inference_matters(decision)) {
        decision->rests_on_forecast = true;
        forecast_make(forecast, decision->system, NULL);
        forecast_guard(forecast, decision);
    }
    bounds_narrow(decision);
    forecast_limit_bounds(forecast, decision);
    EditsInView edits = solve_and_widen(decision, forecast, lessons->safe, EDITS_ADDING);
    if (decision->solution.chose) {
        bounds_as_written(decision);
        forecast_solve(forecast, decision, edits);
    }
    return decision->solution.conflicts.count == 0;
}

/* Marks the unknowns whose ties or twins are on the way to a conflict, and those that would need a
 * kind that is not safe. Returns whether there are any. */
static bool mark_unserved(const Decision *decision, bool *unserved)
{
    const Constraints *system = decision->system;
    const Solution *solution = &decision->solution;
    bool *passed = memory_zeroed(system->terms.count, sizeof *passed);
    bool marked = false;
    array_each (at, &solution->conflicts) {
        uint32_t broken = solution->conflicts.items[at];
        const Constraint *constraint = graph_constraint(&decision->graph, broken);
        const TermNode *upper = &system->terms.items[constraint->upper];
        if (upper->form == FORM_VARIABLE && decision_may_add(decision, upper->left)) {
            marked = unserved[upper->left] = true;
        }
        for (Step step = {constraint->lower, broken};; step = solution->raised_by[step.to]) {
            if (step.constraint != NO_CONSTRAINT && step.constraint >= system->list.count) {
                marked = unserved[system->terms.items[step.to].left] = true;
            }
            if (passed[step.to]) {
                break;
            }
            passed[step.to] = true;
        }
    }
    free(passed);
    return marked;
}

static void retreat(Decision *decision, Lessons *lessons, bool *unserved)
{
    Forecast *forecast = &lessons->forecast;
    for (uint32_t round = 0; round < ROUND_LIMIT; round++) {
        if (decision->solution.conflicts.count > 0 ? !mark_unserved(decision, unserved)
                                                   : !forecast_corrects(forecast, decision)) {
            break;
        }
        find_safe_kinds(decision, lessons, unserved);
        if (attempt(decision, lessons, unserved) && !forecast_corrects(forecast, decision)) {
            return;
        }
    }
    memset(unserved, true, decision->system->unknowns.count);
    /* With no edits left there is no forecast, which could only refuse a sound program. */
    attempt(decision, &(Lessons){0}, unserved);
}

/* Whether a conflict is of our making, and not a fault of the program. */
static bool can_retreat(Decision *decision, Forecast *forecast, const bool *unserved)
{
    forecast_make(forecast, decision->system, NULL);
    if (!forecast->compiles) {
        return false;
    }
    ConstraintList soundness = {0};
    ties_require_soundness(decision, &soundness);
    lay_over(decision, ties_decide(decision, unserved));
    return forecast_fits(forecast, decision->system, soundness);
}

/* A program that compiles only once it is edited is judged as the next run would judge it. If that
 * leaves no way to mend it, the first solution stands. */
static void reconsider_mended(Decision *decision, Lessons *before, bool *unserved)
{
    Lessons after = {.forecast.evidence = before->forecast.evidence};
    forecast_make(&after.forecast, decision->system, decision);
    if (forecast_corrects(&after.forecast, decision)) {
        retreat(decision, &after, unserved);
    }
    lessons_free(&after);
    if (decision->solution.conflicts.count > 0) {
        memset(unserved, false, decision->system->unknowns.count);
        attempt(decision, before, unserved);
    }
}

void decide(Decision *decision, const Constraints *system, const Evidence *evidence,
            const Permission *permissions)
{
    uint32_t count = system->unknowns.count;
    *decision = (Decision){
        .system = system,
        .permissions = permissions,
        .stays = memory_zeroed(count, sizeof(uint8_t)),
        .at_odds = memory_zeroed(count, sizeof(uint32_t)),
        .bounds = memory_zeroed(count, sizeof(Bounds)),
    };
    Lessons lessons = {.forecast.evidence = evidence};
    Forecast *forecast = &lessons.forecast;
    bool *unserved = memory_zeroed(count, sizeof *unserved);
    bool solved = attempt(decision, &lessons, unserved);
    if (solved ? forecast_corrects(forecast, decision)
               : can_retreat(decision, forecast, unserved)) {
        retreat(decision, &lessons, unserved);
    } else if (solved && forecast->known && !forecast->compiles) {
        reconsider_mended(decision, &lessons, unserved);
    }
    free(unserved);
    lessons_free(&lessons);
}
