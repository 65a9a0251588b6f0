#include "rewrite/decide.h"

#include "base/memory.h"

const char *const POLICY_NAMES[] = {"keep", "exact", "greatest", NULL};

static bool is_movable(const Decision *decision, uint32_t unknown)
{
    const Unknown *it = &decision->system->unknowns.items[unknown];
    return !it->primitive && !it->unaligned && decision->at_odds[unknown] == 0;
}

bool decision_may_add(const Decision *decision, uint32_t unknown)
{
    const Permission *permission = &decision->permissions[unknown];
    const Site *site = decision_site(decision, unknown);
    return permission->add && (site->state != SITE_WRITTEN || permission->as_if_omitted) &&
           is_movable(decision, unknown);
}

/* A written *S that makes a shared channel is no mere annotation: it never changes. */
bool decision_may_change(const Decision *decision, uint32_t unknown)
{
    const Unknown *it = &decision->system->unknowns.items[unknown];
    Kind stated;
    return decision->permissions[unknown].generalize && !it->shareable &&
           site_stated_kind(it->site, &stated) && is_movable(decision, unknown) &&
           !decision_may_add(decision, unknown);
}

/* A type that could be a shared channel is one only if its uses need that. */
static Bounds free_bounds(const Unknown *unknown, bool greatest)
{
    return (Bounds){
        .floor = {{UNRESTRICTED, unknown->site->outline->lowest_prekind}},
        .ceiling = KIND_GREATEST,
        .least = {[MULTIPLICITY] = !greatest && !unknown->shareable, [PREKIND] = !greatest},
        .firm = unknown->shareable,
    };
}

/* The bounds before anything is widened. */
static Bounds narrow_bounds(const Decision *decision, uint32_t index)
{
    const Unknown *unknown = &decision->system->unknowns.items[index];
    const Site *site = unknown->site;
    Policy policy = decision->permissions[index].policy;
    Kind stated;
    if (decision_may_add(decision, index)) {
        return free_bounds(unknown, site_is_binder(site) || policy == DECLARATIONS_GREATEST);
    }
    if (!site_stated_kind(site, &stated)) {
        return free_bounds(unknown, site_is_binder(site));
    }
    Bounds bounds = {.floor = stated, .ceiling = stated};
    if (policy == DECLARATIONS_EXACT && !site_is_binder(site) && stated.in[PREKIND] == SESSION &&
        decision_may_change(decision, index)) {
        bounds.floor.in[PREKIND] = site->outline->lowest_prekind;
        bounds.least[PREKIND] = true;
    }
    return bounds;
}

static bool may_widen(const Decision *decision, uint32_t unknown)
{
    return decision_may_change(decision, unknown) &&
           (site_is_binder(decision_site(decision, unknown)) ||
            decision->permissions[unknown].policy == DECLARATIONS_GREATEST);
}

/* Widening starts from the kinds that the program has without it, and narrows none of them. If it
 * has none, it does not compile, and widening may be just what it needs. */
static void widen_bounds(Decision *decision)
{
    const Constraints *system = decision->system;
    bool compiles = decision->solution.conflicts.count == 0;
    array_each (index, &system->unknowns) {
        const Unknown *unknown = &system->unknowns.items[index];
        Bounds *bounds = &decision->bounds[index];
        for (Dimension dimension = 0; compiles && dimension < DIMENSION_COUNT; dimension++) {
            bounds->floor.in[dimension] = decision->solution.low[unknown->variable + dimension];
        }
        Kind stated;
        if (may_widen(decision, index)) {
            bounds->ceiling = KIND_GREATEST;
        } else if (!site_stated_kind(unknown->site, &stated) &&
                   !decision_may_add(decision, index)) {
            bounds->leans = compiles && !unknown->self_evident;
        }
    }
}

void decide(Decision *decision, Constraints *system, const Permission *permissions)
{
    uint32_t count = system->unknowns.count;
    *decision = (Decision){
        .system = system,
        .permissions = permissions,
        .at_odds = memory_zeroed(count, sizeof(uint32_t)),
        .bounds = memory_zeroed(count, sizeof(Bounds)),
        .untied_count = system->list.count,
    };
    decide_ties(decision);
    graph_build(&decision->graph, system);
    bool widens = false;
    for (uint32_t unknown = 0; unknown < count; unknown++) {
        decision->bounds[unknown] = narrow_bounds(decision, unknown);
        widens = widens || may_widen(decision, unknown);
    }
    solve(&decision->solution, &decision->graph, decision->bounds);
    if (widens) {
        widen_bounds(decision);
        solution_free(&decision->solution);
        solve(&decision->solution, &decision->graph, decision->bounds);
    }
}

void decision_free(Decision *decision)
{
    if (decision->system != NULL) {
        decision->system->list.count = decision->untied_count;
    }
    free(decision->at_odds);
    free(decision->bounds);
    graph_free(&decision->graph);
    solution_free(&decision->solution);
    *decision = (Decision){0};
}
