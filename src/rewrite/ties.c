/* Tied binders form groups. A group moves as one, unless the text gives its members different
 * kinds: the compilers often let that pass, and no edit of ours can be known to mend it. */
#include "base/memory.h"
#include "rewrite/decide.h"

/* Unknowns are stored plus one, so that 0 can mean none. */
typedef struct {
    uint32_t parent;
    uint32_t witness;   /* at a root: the first member whose kind is fixed by the text */
    uint32_t dissenter; /* at a root: the first whose kind differs from that one's */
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

static void find_dissent(const Decision *decision, Member *members)
{
    array_each (unknown, &decision->system->unknowns) {
        Member *root = &members[root_of(members, unknown)];
        Kind kind;
        if (root->witness == 0 && fixed_kind(decision, unknown, &kind)) {
            root->witness = unknown + 1;
        } else if (root->witness != 0 && root->dissenter == 0 &&
                   differs(decision, unknown, root->witness - 1)) {
            root->dissenter = unknown + 1;
        }
    }
}

/* Those that differ from the witness are at odds with it. The witness is at odds with them only
 * if they are out of this run's sight, so that one mismatch is one finding. */
static uint32_t opponent(const Decision *decision, const Member *root, uint32_t unknown)
{
    if (differs(decision, unknown, root->witness - 1)) {
        return root->witness;
    }
    bool unseen =
        unknown + 1 == root->witness && !decision->permissions[root->dissenter - 1].reports;
    return unseen ? root->dissenter : unknown + 1;
}

void decide_ties(Decision *decision)
{
    Constraints *system = decision->system;
    if (system->ties.count == 0) {
        return;
    }
    Member *members = memory_zeroed(system->unknowns.count, sizeof *members);
    array_each (at, &system->ties) {
        uint32_t first = root_of(members, system->ties.items[at].first);
        uint32_t second = root_of(members, system->ties.items[at].second);
        members[second].parent = first != second ? first + 1 : 0;
    }
    find_dissent(decision, members);
    uint32_t *at_odds = memory_zeroed(system->unknowns.count, sizeof *at_odds);
    array_each (unknown, &system->unknowns) {
        const Member *root = &members[root_of(members, unknown)];
        at_odds[unknown] = root->dissenter != 0 ? opponent(decision, root, unknown) : 0;
    }
    free(members);
    free(decision->at_odds);
    decision->at_odds = at_odds;

    array_each (at, &system->ties) {
        Tie tie = system->ties.items[at];
        for (Dimension dimension = 0; at_odds[tie.first] == 0 && dimension < DIMENSION_COUNT;
             dimension++) {
            Term first = term_variable(system, tie.first, dimension);
            Term second = term_variable(system, tie.second, dimension);
            constraints_require(system, first, second, CAUSE_TIE, tie.span);
            constraints_require(system, second, first, CAUSE_TIE, tie.span);
        }
    }
}
