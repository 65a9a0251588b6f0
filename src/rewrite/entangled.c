#include "rewrite/entangled.h"

#include "base/memory.h"
#include "rewrite/ties.h"

/* A site that stays omitted may entangle others. Only a file made for it needs more rounds. */
enum {
    ROUND_LIMIT = 16
};

typedef struct {
    const Inferred *inferred;
    Decision *decision;
    bool *reached;  /* by term */
    uint8_t *signs; /* by unknown: what it shows itself */
    uint8_t *risks; /* by unknown: what the programs that it is in are open to */
    Indices waiting;
} Search;

/* Signs */
enum {
    BOUNDED = 1,       /* it is omitted, and so is one that bounds it */
    STAYS_BOUNDED = 2, /* the same after the edits */
    WITHHELD = 4,      /* it is open, and this run was not asked to write it */
    FRAGILE = 8,       /* withheld, and what the compiler takes for it may be right by luck */
    WITHHELD_SESSION = 16,
    UNSEEN_SESSION = 32, /* the compiler takes it for T, and may let a withheld one pass for it */
    ADDED = 64,
    UNCHECKED = 128 /* a !type that stays omitted, and so *, though a linear type is sent */
};

/* Risks */
enum {
    FROM_LINEARITY = 1,
    FROM_ANY_EDIT = 2
};

typedef bool Test(const Search *search, uint32_t unknown);

static bool is_linear_now(const Search *search, uint32_t unknown)
{
    return search->inferred->present[unknown].in[MULTIPLICITY] == LINEAR;
}

static bool is_omitted(const Search *search, uint32_t unknown)
{
    const Site *site = decision_site(search->decision, unknown);
    return site->outline->release->opaque_names && site->state != SITE_WRITTEN;
}

static bool is_left(const Search *search, uint32_t unknown)
{
    return is_omitted(search, unknown) && decision_leaves_to_compiler(search->decision, unknown);
}

/* Whether the compiler should find the greatest kind for it. */
static bool is_open(const Search *search, uint32_t unknown)
{
    const Unknown *it = &search->decision->system->unknowns.items[unknown];
    return is_left(search, unknown) && it->stay != STAYS_EXOTIC && !it->self_evident &&
           !site_names_a_type(it->site) && site_role(it->site) != ROLE_PATTERN;
}

static bool may_be_undecided(const Search *search, uint32_t unknown)
{
    return is_open(search, unknown) && !is_linear_now(search, unknown);
}

/* The compiler checks a datatype against its signature before it has inferred the fields' kinds. So
 * it cannot be declared * while one of those is omitted. */
static bool needs_known_fields(const Search *search, uint32_t unknown)
{
    return decision_site(search->decision, unknown)->category == CATEGORY_DATA &&
           decision_may_add(search->decision, unknown) && !is_linear_now(search, unknown);
}

/* A written kind is a constant to the compiler, so nothing passes through it. */
static void reach(Search *search, Term term)
{
    const TermNode *node = &search->decision->system->terms.items[term];
    if (!search->reached[term] && !term_is_constant(term) &&
        (node->form != FORM_VARIABLE || is_left(search, node->left) ||
         needs_known_fields(search, node->left))) {
        array_push(&search->waiting, term);
    }
    search->reached[term] = true;
}

/* What is * from the start is not unified with the type that it is a part of. */
static bool is_unified(const Graph *graph, Term from, const Step *step)
{
    const Constraints *system = graph->system;
    const TermNode *node = &system->terms.items[from];
    Cause cause = step->constraint != NO_CONSTRAINT
                      ? graph_constraint(graph, step->constraint)->cause
                      : CAUSE_FIELD;
    if (node->form != FORM_VARIABLE || !system->unknowns.items[node->left].self_evident) {
        return cause_is_in_types(cause);
    }
    return cause == CAUSE_ARGUMENT && site_is_binder(system->unknowns.items[node->left].site);
}

/* Marks what the sites that pass the test flow into through written types, which is all that the
 * compiler's inference reads. Or, downward, whatever must fit them. */
static void reach_from(Search *search, Test *is_start, bool downward)
{
    const Graph *graph = &search->decision->graph;
    const Constraints *system = graph->system;
    memset(search->reached, false, system->terms.count);
    array_each (unknown, &system->unknowns) {
        if (is_start(search, unknown)) {
            array_push(&search->waiting, term_variable(system, unknown, MULTIPLICITY));
        }
    }
    while (search->waiting.count > 0) {
        Term term = array_pop(&search->waiting);
        graph_each (step, downward ? &graph->down : &graph->up, term) {
            if (downward || is_unified(graph, term, step)) {
                reach(search, step->to);
            }
        }
        const TermNode *node = &system->terms.items[term];
        if (downward && (node->form == FORM_JOIN || node->form == FORM_MEET)) {
            reach(search, node->left);
            reach(search, node->right);
        }
    }
}

static bool is_reached(const Search *search, uint32_t unknown)
{
    return search->reached[term_variable(search->decision->system, unknown, MULTIPLICITY)];
}

static bool would_be_written(const Search *search, uint32_t unknown)
{
    return is_omitted(search, unknown) && decision_may_add(search->decision, unknown);
}

static bool would_decide(const Search *search, uint32_t unknown)
{
    return is_reached(search, unknown) && would_be_written(search, unknown) &&
           is_linear_now(search, unknown);
}

static bool has_omitted_field(const Search *search, uint32_t unknown)
{
    return is_reached(search, unknown) && needs_known_fields(search, unknown);
}

static bool might_turn_linear(const Search *search, uint32_t unknown)
{
    const Decision *decision = search->decision;
    bool may_rise = site_is_binder(decision_site(decision, unknown)) ||
                    decision->permissions[unknown].policy == DECLARATIONS_GREATEST;
    return (search->risks[unknown] & FROM_LINEARITY) && is_reached(search, unknown) &&
           !is_linear_now(search, unknown) && may_rise &&
           (decision_may_add(decision, unknown) || decision_may_change(decision, unknown));
}

static bool might_be_widened(const Search *search, uint32_t unknown)
{
    return !is_omitted(search, unknown) && might_turn_linear(search, unknown);
}

/* Widening could take away the reason not to add, and then a second run would add after all. */
static bool might_upset(const Search *search, uint32_t unknown)
{
    return (search->risks[unknown] & FROM_ANY_EDIT) &&
           (decision_may_add(search->decision, unknown) ||
            decision_may_change(search->decision, unknown));
}

/* Leaves alone the sites that pass the test. Returns whether there are any. */
static bool keep(Search *search, Test *is_at_risk)
{
    bool any = false;
    array_each (unknown, &search->decision->system->unknowns) {
        if (is_at_risk(search, unknown)) {
            search->decision->stays[unknown] = STAYS_ENTANGLED;
            any = true;
        }
    }
    return any;
}

/* A kind that no run can write is not withheld, or it would keep all others from being written. */
static unsigned own_signs(const Search *search, uint32_t unknown)
{
    const Unknown *it = &search->decision->system->unknowns.items[unknown];
    bool is_session = search->inferred->present[unknown].in[PREKIND] != TOP;
    if (would_be_written(search, unknown)) {
        return ADDED | (is_session && it->first_use == FIRST_AS_VALUE ? UNSEEN_SESSION : 0);
    }
    if (it->site->category == CATEGORY_SEND && is_left(search, unknown) &&
        is_linear_now(search, unknown)) {
        return UNCHECKED;
    }
    if (!is_open(search, unknown) || it->stay != MAY_MOVE ||
        search->decision->permissions[unknown].add) {
        return 0;
    }
    bool is_fragile = !is_linear_now(search, unknown) || it->site->category == CATEGORY_PARAMETER;
    return WITHHELD | (is_fragile ? FRAGILE : 0) | (is_session ? WITHHELD_SESSION : 0);
}

/* Gives the sign to each site that passes the test and is bounded by another that does. */
static void note_bounded(Search *search, Test *test, uint8_t sign)
{
    reach_from(search, test, false);
    array_each (unknown, &search->decision->system->unknowns) {
        search->signs[unknown] |= is_reached(search, unknown) && test(search, unknown) ? sign : 0;
    }
}

static bool shows(unsigned signs, unsigned wanted)
{
    return (signs & wanted) == wanted;
}

static uint8_t risks_of(unsigned signs)
{
    bool from_any =
        shows(signs, ADDED | STAYS_BOUNDED | WITHHELD) || shows(signs, ADDED | BOUNDED | FRAGILE) ||
        shows(signs, UNSEEN_SESSION | WITHHELD_SESSION) || shows(signs, ADDED | UNCHECKED);
    return (signs & STAYS_BOUNDED ? FROM_LINEARITY : 0) | (from_any ? FROM_ANY_EDIT : 0);
}

/* The compiler solves for one program at a time. */
static void find_risks(Search *search)
{
    const Constraints *system = search->decision->system;
    const Stretch *stretches = system->stretches.items;
    unsigned signs = 0;
    for (uint32_t first = 0, last = 0; last < system->stretches.count; last++) {
        for (uint32_t unknown = stretches[last].first; unknown < stretches[last].end; unknown++) {
            signs |= search->signs[unknown];
        }
        for (; stretches[last].ends_program && first <= last; first++) {
            for (uint32_t unknown = stretches[first].first; unknown < stretches[first].end;
                 unknown++) {
                search->risks[unknown] |= risks_of(signs);
            }
        }
        signs = stretches[last].ends_program ? 0 : signs;
    }
}

static bool keep_some(Search *search)
{
    reach_from(search, may_be_undecided, false);
    bool any = keep(search, would_decide);
    array_each (unknown, &search->decision->system->unknowns) {
        search->signs[unknown] = (uint8_t)own_signs(search, unknown);
    }
    note_bounded(search, is_omitted, BOUNDED);
    note_bounded(search, is_left, STAYS_BOUNDED);
    find_risks(search);
    any |= keep(search, has_omitted_field);
    any |= keep(search, might_be_widened);
    any |= keep(search, might_upset);
    reach_from(search, is_open, true);
    return keep(search, might_turn_linear) || any;
}

void entangled_keep(const Inferred *inferred, Decision *decision)
{
    if (!inferred->solved || decision->system->stretches.count == 0) {
        return;
    }
    uint32_t count = decision->system->unknowns.count;
    Search search = {inferred,
                     decision,
                     memory_zeroed(decision->system->terms.count, sizeof(bool)),
                     memory_zeroed(count, sizeof(uint8_t)),
                     memory_zeroed(count, sizeof(uint8_t)),
                     {0}};
    for (uint32_t round = 0; round < ROUND_LIMIT && keep_some(&search); round++) {
        ties_keep_groups_whole(decision);
    }
    free(search.reached);
    free(search.signs);
    free(search.risks);
    array_free(&search.waiting);
}

bool entangled_anywhere(const Inferred *inferred, const Decision *decision)
{
    if (!inferred->solved || decision->system->stretches.count == 0) {
        return false;
    }
    Decision unchanged = *decision; /* the tests only read it */
    Search search = {.inferred = inferred,
                     .decision = &unchanged,
                     .reached = memory_zeroed(decision->system->terms.count, sizeof(bool))};
    reach_from(&search, is_omitted, false);
    bool any = false;
    array_each (unknown, &decision->system->unknowns) {
        any |= (is_reached(&search, unknown) && is_omitted(&search, unknown)) ||
               (own_signs(&search, unknown) & UNSEEN_SESSION);
    }
    free(search.reached);
    array_free(&search.waiting);
    return any;
}
