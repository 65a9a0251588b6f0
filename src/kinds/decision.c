#include "kinds/decision.h"

const char *const POLICY_NAMES[] = {"keep", "exact", "greatest", NULL};

void decision_leave_alone(Decision *decision, uint32_t unknown, Stay reason)
{
    if (decision_stays(decision, unknown) == MAY_MOVE) {
        decision->stays[unknown_owner(decision->system, unknown)] = (uint8_t)reason;
    }
}

/* A variable that is bound elsewhere is simply not listed. */
static bool is_no_obstacle(Stay stay)
{
    return stay == MAY_MOVE || stay == STAYS_OPENED;
}

/* A kind signature has a place for every parameter. The names of one signature share no free
 * variable's kind until it has a `forall`. So those are written whole, or not at all. */
void decision_keep_groups_whole(Decision *decision)
{
    const Constraints *system = decision->system;
    for (uint32_t first = 0, end = 1; first < system->unknowns.count; first = end++) {
        const Unknown *leader = &system->unknowns.items[first];
        bool opaque = leader->site->outline->release->opaque_names;
        bool whole = is_no_obstacle(decision_stays(decision, first));
        for (; end < system->unknowns.count && decision_site(decision, end)->joined; end++) {
            whole &= is_no_obstacle(decision_stays(decision, end)) ||
                     decision_site(decision, end)->state == SITE_WRITTEN;
        }
        for (uint32_t unknown = first; !whole && (opaque || leader->apart) && unknown < end;
             unknown++) {
            decision_leave_alone(decision, unknown, opaque ? STAYS_WITH_OTHERS : STAYS_UNSERVED);
        }
    }
}

bool decision_may_add(const Decision *decision, uint32_t unknown)
{
    const Permission *permission = &decision->permissions[unknown];
    const Site *site = decision_site(decision, unknown);
    return permission->add && (site->state != SITE_WRITTEN || permission->as_if_omitted) &&
           decision_stays(decision, unknown) == MAY_MOVE;
}

/* A written *S that makes a shared channel is no mere annotation: it never changes. */
bool decision_may_change(const Decision *decision, uint32_t unknown)
{
    const Unknown *it = &decision->system->unknowns.items[unknown];
    Kind stated;
    return decision->permissions[unknown].generalize && !it->shareable &&
           site_stated_kind(it->site, &stated) && decision_stays(decision, unknown) == MAY_MOVE &&
           !decision_may_add(decision, unknown);
}

bool decision_changes(const Decision *decision, uint32_t unknown)
{
    Kind stated;
    site_stated_kind(decision_site(decision, unknown), &stated);
    return decision_may_add(decision, unknown) ||
           (decision_may_change(decision, unknown) &&
            !kind_equals(stated, decision_kind(decision, unknown)));
}

bool decision_leaves_to_compiler(const Decision *decision, uint32_t unknown)
{
    Kind stated;
    return !site_stated_kind(decision_site(decision, unknown), &stated) &&
           !decision_may_add(decision, unknown);
}

void decision_free(Decision *decision)
{
    free(decision->stays);
    free(decision->at_odds);
    free(decision->bounds);
    array_free(&decision->holds);
    graph_free(&decision->graph);
    solution_free(&decision->solution);
    *decision = (Decision){0};
}
