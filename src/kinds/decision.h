/* What a run may change, and the kind that it has come to for every site. */
#ifndef KINDS_DECISION_H
#define KINDS_DECISION_H

#include "kinds/shapes.h"

typedef enum {
    DECLARATIONS_KEEP,
    DECLARATIONS_EXACT,
    DECLARATIONS_GREATEST,
    POLICY_COUNT
} Policy;

/* Indexed by Policy, and ended by NULL. */
extern const char *const POLICY_NAMES[];

static inline Policy policy_opposite(Policy policy)
{
    return policy == DECLARATIONS_GREATEST ? DECLARATIONS_KEEP : DECLARATIONS_GREATEST;
}

/* What a run may do at one site. With neither `add` nor `generalize`, the site is a constant, or
 * else left to the compiler's inference. */
typedef struct {
    bool add, generalize;
    bool reports;       /* findings are wanted; of a site's twins, only the speaker has this */
    bool kept;          /* its declaration has the keep comment */
    bool dares;         /* it may change even if a compiler might trip over that */
    bool as_if_omitted; /* for --explain */
    uint8_t policy;
} Permission;

/* Two unknowns: `held` could have risen further, but `leaner` leans on it. */
typedef struct {
    uint32_t held, leaner;
} Hold;

typedef struct {
    const Constraints *system;
    const Permission *permissions; /* by unknown, as are the next three */
    uint8_t *stays;                /* a Stay, at each owner */
    uint32_t *at_odds;             /* a tied binder of another kind to report, plus one; or 0 */
    Bounds *bounds;

    Graph graph; /* its overlay has the constraints for ties and twins */
    Solution solution;
    Array(Hold) holds;
    bool rests_on_forecast; /* it edits some kinds, and leaves others to the compiler */
} Decision;

void decision_free(Decision *decision);

static inline const Site *decision_site(const Decision *decision, uint32_t unknown)
{
    return decision->system->unknowns.items[unknown].site;
}

static inline Kind decision_kind(const Decision *decision, uint32_t unknown)
{
    return solution_kind(&decision->solution, decision->system, unknown);
}

static inline const char *decision_spelling(const Decision *decision, uint32_t unknown,
                                            Arena *arena)
{
    return shape_spelling(decision->system, &decision->solution, unknown, arena);
}

static inline Stay decision_stays(const Decision *decision, uint32_t unknown)
{
    return (Stay)decision->stays[unknown_owner(decision->system, unknown)];
}

/* Gives a site its reason to stay, unless it has one. */
void decision_leave_alone(Decision *decision, uint32_t unknown, Stay reason);

/* If one unwritten site of a group stays, so do the rest. */
void decision_keep_groups_whole(Decision *decision);

/* Whether the run may write a kind at this site, or widen the one there. */
bool decision_may_add(const Decision *decision, uint32_t unknown);
bool decision_may_change(const Decision *decision, uint32_t unknown);

/* Whether it may, and only if no compiler could trip over that. */
static inline bool decision_takes_care(const Decision *decision, uint32_t unknown)
{
    return !decision->permissions[unknown].dares &&
           (decision_may_add(decision, unknown) || decision_may_change(decision, unknown));
}

/* Whether it does either. */
bool decision_changes(const Decision *decision, uint32_t unknown);

/* Whether the site stays omitted, in a release that infers it. */
bool decision_leaves_to_compiler(const Decision *decision, uint32_t unknown);

#endif
