#include "rewrite/decide.h"

#include "base/memory.h"
#include "kinds/solver.h"
#include "rewrite/bounds.h"
#include "rewrite/entangled.h"
#include "rewrite/ties.h"

/* Each round settles all that it finds, so more than a few are needed only by a file made to need
 * them. Then everything is left alone. */
enum {
    ROUND_LIMIT = 16
};

static void solve_again(Decision *decision)
{
    solution_free(&decision->solution);
    solve(&decision->solution, &decision->graph, decision->bounds);
}

static void lay_over(Decision *decision, ConstraintList overlay)
{
    graph_free(&decision->graph);
    graph_build(&decision->graph, decision->system, overlay);
}

static void find_inferred(Decision *decision, Inferred *inferred, bool after_edits)
{
    if (!inferred->known) {
        inferred_find(inferred, decision->system, after_edits ? decision : NULL);
    }
}

/* Whether the compiler's own inference has to agree with an edit. */
static bool inference_matters(const Decision *decision)
{
    bool edits = false;
    bool leaves = false;
    array_each (unknown, &decision->system->unknowns) {
        edits |= decision_may_add(decision, unknown) || decision_may_change(decision, unknown);
        leaves |= decision_leaves_to_compiler(decision, unknown);
    }
    return edits && leaves;
}

/* Where a tie is given up, its two sides may differ, but nothing may be passed for the one that the
 * other could not take. The compiler would let that pass, so only this limit keeps edits sound. */
static void find_safe_kinds(Decision *decision, Inferred *inferred, const bool *unserved)
{
    if (decision->system->ties.count == 0) {
        return;
    }
    ConstraintList overlay = ties_decide(decision, unserved);
    ties_require_soundness(decision, &overlay);
    lay_over(decision, overlay);
    bounds_narrow(decision);
    solve_again(decision);
    if (bounds_widen(decision, inferred->compiles)) {
        solve_again(decision);
    }
    inferred_note_safe(inferred, decision);
}

/* A declaration that turns out to be A can relieve a binder that was chosen to be. */
static bool attempt(Decision *decision, Inferred *inferred, const bool *unserved)
{
    lay_over(decision, ties_decide(decision, unserved));
    if (inference_matters(decision)) {
        find_inferred(decision, inferred, false);
        inferred_keep_reliances(inferred, decision);
        entangled_keep(inferred, decision);
    }
    bounds_narrow(decision);
    inferred_limit_bounds(inferred, decision);
    inferred_keep_safe(inferred, decision);
    solve_again(decision);
    if (bounds_widen(decision, inferred->compiles)) {
        inferred_keep_safe(inferred, decision);
        solve_again(decision);
    }
    if (decision->solution.chose) {
        bounds_as_written(decision);
        solve_again(decision);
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

static void retreat(Decision *decision, Inferred *inferred, bool *unserved)
{
    for (uint32_t round = 0; round < ROUND_LIMIT; round++) {
        if (decision->solution.conflicts.count > 0 ? !mark_unserved(decision, unserved)
                                                   : !inferred_corrects(inferred, decision)) {
            break;
        }
        find_safe_kinds(decision, inferred, unserved);
        if (attempt(decision, inferred, unserved) && !inferred_corrects(inferred, decision)) {
            return;
        }
    }
    memset(unserved, true, decision->system->unknowns.count);
    /* With no edits left, a guess at the compiler's choices could only refuse a sound program. */
    attempt(decision, &(Inferred){.known = true}, unserved);
}

/* Whether a conflict is of our making, and not a fault of the program. */
static bool can_retreat(Decision *decision, Inferred *inferred, const bool *unserved)
{
    find_inferred(decision, inferred, false);
    if (!inferred->compiles) {
        return false;
    }
    ConstraintList soundness = {0};
    ties_require_soundness(decision, &soundness);
    lay_over(decision, ties_decide(decision, unserved));
    return inferred_fits(decision->system, soundness);
}

/* A program that compiles only once it is edited is judged as the next run would judge it. If that
 * leaves no way to mend it, the first solution stands. */
static void reconsider_mended(Decision *decision, Inferred *before, bool *unserved)
{
    Inferred after = {0};
    find_inferred(decision, &after, true);
    if (inferred_corrects(&after, decision)) {
        retreat(decision, &after, unserved);
    }
    inferred_free(&after);
    if (decision->solution.conflicts.count > 0) {
        memset(unserved, false, decision->system->unknowns.count);
        attempt(decision, before, unserved);
    }
}

void decide(Decision *decision, const Constraints *system, const Permission *permissions)
{
    uint32_t count = system->unknowns.count;
    *decision = (Decision){
        .system = system,
        .permissions = permissions,
        .stays = memory_zeroed(count, sizeof(uint8_t)),
        .at_odds = memory_zeroed(count, sizeof(uint32_t)),
        .bounds = memory_zeroed(count, sizeof(Bounds)),
    };
    Inferred inferred = {0};
    bool *unserved = memory_zeroed(count, sizeof *unserved);
    bool solved = attempt(decision, &inferred, unserved);
    if (solved ? inferred_corrects(&inferred, decision)
               : can_retreat(decision, &inferred, unserved)) {
        retreat(decision, &inferred, unserved);
    } else if (solved && inferred.known && !inferred.compiles) {
        reconsider_mended(decision, &inferred, unserved);
    }
    free(unserved);
    inferred_free(&inferred);
}
