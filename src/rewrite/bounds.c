/* The least and the greatest kind that a run allows each site, and which of them it prefers. */
#include "rewrite/decider.h"

/* A type that could be a shared channel is one only if its uses need that. */
Bounds bounds_free(const Unknown *unknown, bool greatest)
{
    return (Bounds){
        .floor = {{UNRESTRICTED, unknown->site->outline->lowest_prekind}},
        .ceiling = KIND_GREATEST,
        .least = {[MULTIPLICITY] = !greatest && !unknown->shareable, [PREKIND] = !greatest},
        .firm = unknown->shareable,
    };
}

static Bounds narrow_bounds(const Decision *decision, uint32_t index)
{
    const Unknown *unknown = &decision->system->unknowns.items[index];
    const Site *site = unknown->site;
    Policy policy = decision->permissions[index].policy;
    Kind stated;
    if (decision_may_add(decision, index)) {
        return bounds_free(unknown, site_is_binder(site) || policy == DECLARATIONS_GREATEST);
    }
    if (!site_stated_kind(site, &stated)) {
        return bounds_free(unknown, site_is_binder(site));
    }
    Bounds bounds = {.floor = stated, .ceiling = stated};
    if (policy == DECLARATIONS_EXACT && !site_is_binder(site) && stated.in[PREKIND] == SESSION &&
        decision_may_change(decision, index)) {
        bounds.floor.in[PREKIND] = site->outline->lowest_prekind;
        bounds.least[PREKIND] = true;
    }
    return bounds;
}

void bounds_narrow(Decision *decision)
{
    array_each (unknown, &decision->system->unknowns) {
        decision->bounds[unknown] = narrow_bounds(decision, unknown);
    }
}

static bool may_widen(const Decision *decision, uint32_t unknown)
{
    return decision_may_change(decision, unknown) &&
           (site_is_binder(decision_site(decision, unknown)) ||
            decision->permissions[unknown].policy == DECLARATIONS_GREATEST);
}

/* Widening starts from the kinds that the program has without it, and narrows none of them. If it
 * has none, it does not compile, and widening may be just what it needs. */
bool bounds_widen(Decision *decision, bool compiles)
{
    const Constraints *system = decision->system;
    bool solved = decision->solution.conflicts.count == 0;
    bool widens = false;
    for (uint32_t index = 0; index < system->unknowns.count && !widens; index++) {
        widens = may_widen(decision, index);
    }
    for (uint32_t index = 0; index < system->unknowns.count && widens; index++) {
        const Unknown *unknown = &system->unknowns.items[index];
        Bounds *bounds = &decision->bounds[index];
        for (Dimension dimension = 0; solved && dimension < DIMENSION_COUNT; dimension++) {
            bounds->floor.in[dimension] = decision->solution.low[unknown->variable + dimension];
        }
        if (may_widen(decision, index)) {
            bounds->ceiling = KIND_GREATEST;
        } else if (decision_leaves_to_compiler(decision, index)) {
            bounds->leans = (solved || compiles) && !unknown->self_evident;
        }
    }
    return widens;
}

void bounds_as_written(Decision *decision)
{
    array_each (index, &decision->system->unknowns) {
        Bounds *bounds = &decision->bounds[index];
        Level level = decision->solution.low[term_variable(decision->system, index, PREKIND)];
        if (!bounds->least[PREKIND]) {
            bounds->floor.in[PREKIND] = level;
        } else if (level == ABSORBING && !decision_leaves_to_compiler(decision, index)) {
            bounds->ceiling.in[PREKIND] = ABSORBING;
        }
    }
}
