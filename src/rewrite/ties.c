#include "rewrite/ties.h"

#include "base/memory.h"

/* The first member whose kind is fixed by the text, and the first whose kind differs from that. */
typedef struct {
    uint32_t witness, dissenter;
} Dissent;

/* Unknowns are stored plus one, so that 0 can mean none. All but `parent` count at a root only. */
typedef struct {
    uint32_t parent;
    Dissent any;
    Dissent reported; /* among those without a keep comment */
    bool unserved;
} Member;

static uint32_t root_of(Member *members, uint32_t unknown)
{
    while (members[unknown].parent != 0) {
        uint32_t parent = members[unknown].parent - 1;
        if (members[parent].parent != 0) {
            members[unknown].parent = members[parent].parent;
        }
        unknown = parent;
    }
    return unknown;
}

static void unite(Member *members, uint32_t first, uint32_t second)
{
    first = root_of(members, first);
    second = root_of(members, second);
    members[second].parent = first != second ? first + 1 : 0;
}

static uint32_t speaker_of(const Decision *decision, uint32_t unknown)
{
    return decision->system->unknowns.items[unknown].speaker;
}

static bool moves_with_twin(const Decision *decision, uint32_t unknown)
{
    return speaker_of(decision, unknown) != unknown &&
           (decision_may_add(decision, unknown) || decision_may_change(decision, unknown));
}

/* A default *T counts only where this run cannot replace it. */
static bool fixed_kind(const Decision *decision, uint32_t unknown, Kind *kind)
{
    const Site *site = decision_site(decision, unknown);
    const Permission *permission = &decision->permissions[unknown];
    return site_stated_kind(site, kind) && !decision_may_add(decision, unknown) &&
           (site->state == SITE_WRITTEN || !permission->generalize);
}

static bool differs(const Decision *decision, uint32_t unknown, uint32_t other)
{
    Kind kind;
    Kind other_kind;
    return fixed_kind(decision, unknown, &kind) && fixed_kind(decision, other, &other_kind) &&
           !kind_equals(kind, other_kind);
}

static void hear(const Decision *decision, Dissent *dissent, uint32_t unknown)
{
    Kind kind;
    if (dissent->witness == 0 && fixed_kind(decision, unknown, &kind)) {
        dissent->witness = unknown + 1;
    } else if (dissent->witness != 0 && dissent->dissenter == 0 &&
               differs(decision, unknown, dissent->witness - 1)) {
        dissent->dissenter = unknown + 1;
    }
}

/* Those that differ from the witness are at odds with it. The witness is at odds with them only
 * if they are out of this run's sight, so that one mismatch is one finding. What only an older
 * release would take for a mismatch is none. */
static uint32_t opponent(const Decision *decision, Dissent dissent, uint32_t unknown)
{
    if (dissent.dissenter == 0) {
        return 0;
    }
    bool unseen =
        unknown + 1 == dissent.witness && !decision->permissions[dissent.dissenter - 1].reports;
    uint32_t other = differs(decision, unknown, dissent.witness - 1) ? dissent.witness
                     : unseen                                        ? dissent.dissenter
                                                                     : 0;
    return other != 0 && decision_site(decision, other - 1)->outline->release ==
                             decision_site(decision, unknown)->outline->release
               ? other
               : 0;
}

static Member *form_groups(const Decision *decision, const bool *unserved)
{
    const Constraints *system = decision->system;
    Member *members = memory_zeroed(system->unknowns.count, sizeof *members);
    array_each (at, &system->ties) {
        unite(members, system->ties.items[at].promised, system->ties.items[at].given);
    }
    array_each (unknown, &system->unknowns) {
        if (moves_with_twin(decision, unknown)) {
            unite(members, speaker_of(decision, unknown), unknown);
        }
    }
    array_each (unknown, &system->unknowns) {
        Member *root = &members[root_of(members, unknown)];
        root->unserved |= unserved[unknown];
        hear(decision, &root->any, unknown);
        if (!decision->permissions[unknown].kept) {
            hear(decision, &root->reported, unknown);
        }
    }
    return members;
}

static void require(ConstraintList *overlay, const Constraints *system, Tie tie, Cause cause)
{
    for (Dimension dimension = 0; tie.promised != tie.given && dimension < DIMENSION_COUNT;
         dimension++) {
        array_push(overlay, (Constraint){term_variable(system, tie.promised, dimension),
                                         term_variable(system, tie.given, dimension), tie.span, 0,
                                         (uint8_t)cause});
    }
}

static void require_equal(ConstraintList *overlay, const Constraints *system, Tie tie, Cause cause)
{
    require(overlay, system, tie, cause);
    require(overlay, system, (Tie){tie.given, tie.promised, tie.span}, cause);
}

void ties_require_soundness(const Decision *decision, ConstraintList *overlay)
{
    array_each (at, &decision->system->ties) {
        Tie tie = decision->system->ties.items[at];
        if (decision_stays(decision, tie.promised) != STAYS_AT_ODDS) {
            require(overlay, decision->system, tie, CAUSE_TIE);
        }
    }
}

static ConstraintList require_ties(const Decision *decision, Member *members)
{
    const Constraints *system = decision->system;
    ConstraintList overlay = {0};
    array_each (at, &system->ties) {
        Tie tie = system->ties.items[at];
        const Member *root = &members[root_of(members, tie.promised)];
        if (root->any.dissenter == 0 && !root->unserved) {
            require_equal(&overlay, system, tie, CAUSE_TIE);
        }
    }
    array_each (unknown, &system->unknowns) {
        if (moves_with_twin(decision, unknown)) {
            uint32_t speaker = speaker_of(decision, unknown);
            const Site *site = decision_site(decision, unknown);
            require_equal(&overlay, system, (Tie){speaker, unknown, site_name(site)},
                          site == decision_site(decision, speaker) ? CAUSE_TWIN : CAUSE_RELEASE);
        }
    }
    return overlay;
}

ConstraintList ties_decide(Decision *decision, const bool *unserved)
{
    const Constraints *system = decision->system;
    bool any_grouped = system->ties.count > 0;
    memset(decision->stays, MAY_MOVE, system->unknowns.count);
    array_each (at, &system->unknowns) {
        const Unknown *unknown = &system->unknowns.items[at];
        any_grouped |= unknown->speaker != at || unserved[at];
        decision_leave_alone(decision, at, (Stay)unknown->stay);
    }
    if (!any_grouped) {
        decision_keep_groups_whole(decision);
        return (ConstraintList){0};
    }
    Member *members = form_groups(decision, unserved);
    array_each (unknown, &system->unknowns) {
        decision->at_odds[unknown] =
            opponent(decision, members[root_of(members, unknown)].reported, unknown);
    }
    array_each (unknown, &system->unknowns) {
        const Member *root = &members[root_of(members, unknown)];
        if (root->any.dissenter != 0 || root->unserved) {
            decision_leave_alone(decision, unknown,
                                 root->any.dissenter != 0 ? STAYS_AT_ODDS : STAYS_UNSERVED);
        }
    }
    decision_keep_groups_whole(decision);
    ConstraintList overlay = require_ties(decision, members);
    free(members);
    return overlay;
}
