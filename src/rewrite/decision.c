#include "rewrite/decision.h"

const char *const POLICY_NAMES[] = {"keep", "exact", "greatest", NULL};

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
    graph_free(&decision->graph);
    solution_free(&decision->solution);
    *decision = (Decision){0};
}
