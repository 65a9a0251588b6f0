/* FreeST 5 solves for omitted multiplicities by unification, which goes astray where one omitted
 * multiplicity bounds another, as a parameter may its alias's. The lower of the two may stay
 * undecided, and then passes for * though no rule makes it so. And any omitted variable of the
 * program may be taken for * without cause: which one depends on how many come before it.
 *
 * Neither can be foreseen, so an edit must not change what the compiler is asked there. */
#include "base/memory.h"
#include "rewrite/decider.h"

/* A site that stays omitted may entangle others. Only a file made for it needs more rounds. */
enum {
    ROUND_LIMIT = 16
};

typedef struct {
    const Inferred *inferred;
    Decision *decision;
    bool *reached; /* by term */
    Indices waiting;
} Search;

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
static bool is_unified(const Constraints *system, Term from, const Step *step)
{
    const TermNode *node = &system->terms.items[from];
    Cause cause = step->constraint != NO_CONSTRAINT ? system->list.items[step->constraint].cause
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
            if (downward || is_unified(system, term, step)) {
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

static bool has_any(const Search *search, Test *test)
{
    array_each (unknown, &search->decision->system->unknowns) {
        if (test(search, unknown)) {
            return true;
        }
    }
    return false;
}

static bool would_be_written(const Search *search, uint32_t unknown)
{
    return is_omitted(search, unknown) && decision_may_add(search->decision, unknown);
}

static bool would_be_edited(const Search *search, uint32_t unknown)
{
    return would_be_written(search, unknown) ||
           (decision_site(search->decision, unknown)->outline->release->opaque_names &&
            decision_may_change(search->decision, unknown));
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
    return is_reached(search, unknown) && !is_linear_now(search, unknown) && may_rise &&
           (decision_may_add(decision, unknown) || decision_may_change(decision, unknown));
}

static bool might_be_widened(const Search *search, uint32_t unknown)
{
    return !is_omitted(search, unknown) && might_turn_linear(search, unknown);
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

/* Whether one site that passes the test bounds another. It leaves marked all that they flow into.
 */
static bool are_linked(Search *search, Test *test)
{
    reach_from(search, test, false);
    array_each (unknown, &search->decision->system->unknowns) {
        if (is_reached(search, unknown) && test(search, unknown)) {
            return true;
        }
    }
    return false;
}

/* A kind that no run can write must not keep all the others from being written. */
static bool is_withheld(const Search *search, uint32_t unknown)
{
    return is_open(search, unknown) && !search->decision->permissions[unknown].add &&
           search->decision->system->unknowns.items[unknown].stay == MAY_MOVE;
}

static bool may_be_lucky(const Search *search, uint32_t unknown)
{
    return is_withheld(search, unknown) && !is_linear_now(search, unknown);
}

/* The compiler takes it for T, and so may have let any other omitted variable pass for it. */
static bool is_unseen_session(const Search *search, uint32_t unknown)
{
    return would_be_written(search, unknown) &&
           search->decision->system->unknowns.items[unknown].first_use == FIRST_AS_VALUE &&
           search->inferred->present[unknown].in[PREKIND] != TOP;
}

static bool is_withheld_session(const Search *search, uint32_t unknown)
{
    return is_withheld(search, unknown) && search->inferred->present[unknown].in[PREKIND] != TOP;
}

static bool keep_some(Search *search)
{
    reach_from(search, may_be_undecided, false);
    bool any = keep(search, would_decide);
    bool adds_nothing = has_any(search, may_be_lucky) && are_linked(search, is_omitted);
    adds_nothing |= has_any(search, is_unseen_session) && has_any(search, is_withheld_session);
    bool stay_linked = are_linked(search, is_left);
    any |= keep(search, has_omitted_field);
    if (stay_linked) {
        any |= keep(search, might_be_widened);
        reach_from(search, is_open, true);
        any |= keep(search, might_turn_linear);
        adds_nothing |= has_any(search, is_withheld);
    }
    /* Widening could change the reason, and then a second run would add after all. */
    return (adds_nothing && has_any(search, would_be_written) && keep(search, would_be_edited)) ||
           any;
}

void entangled_keep(const Inferred *inferred, Decision *decision)
{
    if (!inferred->compiles) {
        return;
    }
    Search search = {inferred, decision, memory_zeroed(decision->system->terms.count, 1), {0}};
    for (uint32_t round = 0; round < ROUND_LIMIT && keep_some(&search); round++) {
        ties_keep_groups_whole(decision);
    }
    free(search.reached);
    array_free(&search.waiting);
}
