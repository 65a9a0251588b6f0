/* From what a run may change to the kind of every site. */
#ifndef REWRITE_DECIDE_H
#define REWRITE_DECIDE_H

#include "kinds/solver.h"

typedef enum {
    DECLARATIONS_KEEP,
    DECLARATIONS_EXACT,
    DECLARATIONS_GREATEST,
    POLICY_COUNT
} Policy;

/* Indexed by Policy, and ended by NULL. */
extern const char *const POLICY_NAMES[];

/* What a run may do at one site. With neither `add` nor `generalize`, the site is a constant, or
 * else left to the compiler's inference. */
typedef struct {
    bool add, generalize;
    bool reports; /* findings are wanted; a file that two releases read has two unknowns a site */
    bool as_if_omitted; /* for --explain */
    uint8_t policy;
} Permission;

typedef struct {
    Constraints *system;
    const Permission *permissions; /* by unknown, as are the next two */

    /* For a binder among tied ones whose kinds differ: one that it is at odds with, or itself,
     * plus one. Otherwise 0. All such binders are left as they are. */
    uint32_t *at_odds;
    Bounds *bounds;

    uint32_t untied_count; /* of the system's constraints, before those for ties were added */
    Graph graph;
    Solution solution;
} Decision;

/* Solves the system. Until the decision is freed, the system has constraints for its ties too. */
void decide(Decision *decision, Constraints *system, const Permission *permissions);
void decision_free(Decision *decision);

static inline const Site *decision_site(const Decision *decision, uint32_t unknown)
{
    return decision->system->unknowns.items[unknown].site;
}

static inline Kind decision_kind(const Decision *decision, uint32_t unknown)
{
    return solution_kind(&decision->solution, decision->system, unknown);
}

/* Whether the run may write a kind at this site, or widen the one there. */
bool decision_may_add(const Decision *decision, uint32_t unknown);
bool decision_may_change(const Decision *decision, uint32_t unknown);

/* ties.c: fills in `at_odds`, and makes the other ties into constraints. */
void decide_ties(Decision *decision);

#endif
