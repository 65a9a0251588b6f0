#include "rewrite/bounds.h"

/* Those of an omitted kind, which is the best for its role. */
static Bounds bounds_best(const Unknown *unknown)
{
    const Site *site = unknown->site;
    Role role = site_role(site);
    Bounds bounds = bounds_free(unknown, role == ROLE_BINDER || role == ROLE_ACCEPTANCE);
    bounds.least[PREKIND] &= role != ROLE_OFFER;
    bounds.first = role == ROLE_OFFER ||
                   (site->category == CATEGORY_DATA && site->outline->release->opaque_names);
    return bounds;
}

static Bounds narrow_bounds(const Decision *decision, uint32_t index)
{
    const Unknown *unknown = &decision->system->unknowns.items[index];
    const Site *site = unknown->site;
    Policy policy = decision->permissions[index].policy;
    Kind stated;
    bool declares = site_role(site) == ROLE_DECLARATION;
    if (decision_may_add(decision, index) && declares && policy == DECLARATIONS_GREATEST) {
        return bounds_free(unknown, true);
    }
    if (decision_may_add(decision, index) || !site_stated_kind(site, &stated)) {
        return bounds_best(unknown);
    }
    Bounds bounds = {.floor = stated, .ceiling = stated};
    if (policy == DECLARATIONS_EXACT && declares && stated.in[PREKIND] == SESSION &&
        decision_may_change(decision, index)) {
        bounds.floor.in[PREKIND] = site->outline->release->lowest_prekind;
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
    Role role = site_role(decision_site(decision, unknown));
    return decision_may_change(decision, unknown) &&
           (role == ROLE_BINDER ||
            (role == ROLE_DECLARATION &&
             decision->permissions[unknown].policy == DECLARATIONS_GREATEST));
}

/* Users see an opaque name's result, so it does not follow its parameters up. */
static void hold_result(const Unknown *unknown, Bounds *bounds)
{
    for (Dimension dimension = 0; dimension < DIMENSION_COUNT; dimension++) {
        if (bounds->least[dimension] && site_role(unknown->site) != ROLE_PATTERN) {
            bounds->ceiling.in[dimension] = bounds->floor.in[dimension];
        }
    }
}

/* Widening starts from the kinds that the program has without it, and narrows none of them. If it
 * has none, it does not compile, and widening may be just what it needs. */
bool bounds_widen(Decision *decision)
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
        } else if (solved && unknown->site->outline->release->opaque_names &&
                   !decision_leaves_to_compiler(decision, index)) {
            hold_result(unknown, bounds);
        }
    }
    return widens;
}

void bounds_as_written(Decision *decision)
{
    array_each (index, &decision->system->unknowns) {
        Bounds *bounds = &decision->bounds[index];
        Level level = decision->solution.low[term_variable(decision->system, index, PREKIND)];
        if (decision_site(decision, index)->outline->release->opaque_names &&
            !bounds->least[MULTIPLICITY]) {
            bounds->floor.in[MULTIPLICITY] = decision_kind(decision, index).in[MULTIPLICITY];
        }
        if (!bounds->least[PREKIND]) {
            bounds->floor.in[PREKIND] = level;
        } else if (level == ABSORBING && !decision_leaves_to_compiler(decision, index)) {
            bounds->ceiling.in[PREKIND] = ABSORBING;
        }
    }
}
