/* The FreeST 5 compilers infer omitted kinds from written types alone, before they check any
 * expression. All of this was seen in the snapshot, and later source does much the same. The new
 * checker of 5-dev does better, but nobody can tell from a program that it will get that one. */
#include "compilers/model.h"

#include "base/memory.h"
#include "compilers/omitted_arrows.h"

static bool is_omitted_site(const Site *site)
{
    return model_of(site) == &COMPILER_5 && site->state != SITE_WRITTEN;
}

static bool is_omitted_variable(const Constraints *system, Term term)
{
    return system->terms.items[term].form == FORM_VARIABLE &&
           is_omitted_site(term_site(system, term));
}

/* What it takes */

/* A declared name gets the kind of its body, and anything else the greatest that types allow. It
 * makes the parameter of a datatype * where --add may write 1, so even that can take away what a
 * variable leans on. */
static Guess guess(const Unknown *unknown, Clues clues)
{
    bool from_body = site_names_a_type(unknown->site);
    Guess guess = {
        .bounds = bounds_free(unknown, !from_body),
        .from_body = from_body,
        .leans_on_narrow = !from_body || clues.recursive,
        .leans_on_omitted = site_is_variable(unknown->site) && !clues.always_unrestricted,
    };
    guess.bounds.least[PREKIND] &= !clues.recursive;
    guess.bounds.first = clues.always_unrestricted;
    return guess;
}

/* It passes a bound down through every written type, but through no expression. */
static bool carries(const Graph *graph, Term from, const Step *step)
{
    (void)from;
    if (step->constraint == NO_CONSTRAINT) {
        return true;
    }
    Cause cause = graph_constraint(graph, step->constraint)->cause;
    return cause == CAUSE_ARGUMENT || cause == CAUSE_COMPOUND_ARGUMENT ||
           cause == CAUSE_DEFINITION || cause == CAUSE_FIELD;
}

/* What it could trip over.
 *
 * It solves for omitted multiplicities by unification, which goes astray where one omitted
 * multiplicity bounds another, as a parameter may its alias's. The lower of the two may stay
 * undecided, and then passes for * though no rule makes it so. And any omitted variable of the
 * program may be taken for * without cause: which one depends on how many come before it.
 *
 * Neither can be foreseen, so an edit must not change what the compiler is asked there. */

/* A site that stays omitted may entangle others. Only a file made for it needs more rounds. */
enum {
    ROUND_LIMIT = 16
};

typedef struct {
    const Decision *decision;
    uint8_t *stays; /* the decision's, unless the search only looks */
    const Evidence *evidence;
    const Kind *present;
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
    return search->present[unknown].in[MULTIPLICITY] == LINEAR;
}

static bool is_omitted(const Search *search, uint32_t unknown)
{
    return is_omitted_site(decision_site(search->decision, unknown));
}

static bool is_left(const Search *search, uint32_t unknown)
{
    return is_omitted(search, unknown) && decision_leaves_to_compiler(search->decision, unknown);
}

/* Whether the compiler should find the greatest kind for it. */
static bool is_open(const Search *search, uint32_t unknown)
{
    const Unknown *it = &search->decision->system->unknowns.items[unknown];
    return is_left(search, unknown) && it->stay != STAYS_EXOTIC &&
           !clues_of(search->evidence, unknown).always_unrestricted &&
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
static bool is_unified(const Search *search, Term from, const Step *step)
{
    const Graph *graph = &search->decision->graph;
    const TermNode *node = &graph->system->terms.items[from];
    if (node->form != FORM_VARIABLE ||
        !clues_of(search->evidence, node->left).always_unrestricted) {
        return carries(graph, from, step);
    }
    return step->constraint != NO_CONSTRAINT &&
           graph_constraint(graph, step->constraint)->cause == CAUSE_ARGUMENT &&
           site_is_binder(term_site(graph->system, from));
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
            if (downward || is_unified(search, term, step)) {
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
           decision_takes_care(search->decision, unknown) && is_linear_now(search, unknown);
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
           !is_linear_now(search, unknown) && may_rise && decision_takes_care(decision, unknown);
}

static bool might_be_widened(const Search *search, uint32_t unknown)
{
    return !is_omitted(search, unknown) && might_turn_linear(search, unknown);
}

/* Widening could take away the reason not to add, and then a second run would add after all. */
static bool might_upset(const Search *search, uint32_t unknown)
{
    return (search->risks[unknown] & FROM_ANY_EDIT) &&
           decision_takes_care(search->decision, unknown);
}

static void stay(Search *search, uint32_t unknown, Stay reason)
{
    search->stays[unknown_owner(search->decision->system, unknown)] = (uint8_t)reason;
}

/* Leaves alone the sites that pass the test. Returns whether there are any. */
static bool keep(Search *search, Test *is_at_risk, Stay reason)
{
    bool any = false;
    array_each (unknown, &search->decision->system->unknowns) {
        if (is_at_risk(search, unknown)) {
            stay(search, unknown, reason);
            any = true;
        }
    }
    return any;
}

/* A kind that no run can write is not withheld, or it would keep all others from being written. */
static unsigned own_signs(const Search *search, uint32_t unknown)
{
    const Unknown *it = &search->decision->system->unknowns.items[unknown];
    bool is_session = search->present[unknown].in[PREKIND] != TOP;
    if (would_be_written(search, unknown)) {
        FirstUse first_use = clues_of(search->evidence, unknown).first_use;
        return ADDED | (is_session && first_use == FIRST_AS_VALUE ? UNSEEN_SESSION : 0);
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
    const ProgramPart *parts = search->evidence->parts.items;
    uint32_t count = search->evidence->parts.count;
    uint8_t *signs = memory_zeroed(count + 1, sizeof *signs); /* by part plus one, as is the next */
    uint8_t *risks = memory_zeroed(count + 1, sizeof *risks);
    for (uint32_t at = 0; at < count; at++) {
        signs[at + 1] = signs[parts[at].previous];
        for (uint32_t unknown = parts[at].first; unknown < parts[at].end; unknown++) {
            signs[at + 1] |= search->signs[unknown];
        }
    }
    for (uint32_t at = count; at-- > 0;) {
        risks[at + 1] |= parts[at].is_last ? risks_of(signs[at + 1]) : 0;
        risks[parts[at].previous] |= risks[at + 1];
        for (uint32_t unknown = parts[at].first; unknown < parts[at].end; unknown++) {
            search->risks[unknown] |= risks[at + 1];
        }
    }
    free(signs);
    free(risks);
}

/* It passes no bound between equal types, but for their outermost binders. So where it may take
 * either multiplicity for one of two tied sites, no kind is sure to suit the other. */
static bool keep_tied(Search *search)
{
    const Constraints *system = search->decision->system;
    bool any = false;
    array_each (at, &system->list) {
        const Constraint *tie = &system->list.items[at];
        if (tie->cause != CAUSE_TIE || !is_omitted_variable(system, tie->lower) ||
            !is_omitted_variable(system, tie->upper)) {
            continue;
        }
        uint32_t left = system->terms.items[tie->lower].left;
        uint32_t other = system->terms.items[tie->upper].left;
        if (is_left(search, left) && would_be_written(search, other) &&
            decision_takes_care(search->decision, other) &&
            (clues_of(search->evidence, left).or_linear ||
             clues_of(search->evidence, other).or_linear)) {
            stay(search, other, STAYS_ENTANGLED);
            any = true;
        }
    }
    return any;
}

static bool keep_some(Search *search)
{
    bool any = keep_tied(search);
    reach_from(search, may_be_undecided, false);
    any |= keep(search, would_decide, STAYS_ENTANGLED);
    array_each (unknown, &search->decision->system->unknowns) {
        search->signs[unknown] = (uint8_t)own_signs(search, unknown);
    }
    note_bounded(search, is_omitted, BOUNDED);
    note_bounded(search, is_left, STAYS_BOUNDED);
    find_risks(search);
    any |= keep(search, has_omitted_field, STAYS_FIELD);
    any |= keep(search, might_be_widened, STAYS_ENTANGLED);
    any |= keep(search, might_upset, STAYS_ENTANGLED);
    reach_from(search, is_open, true);
    return keep(search, might_turn_linear, STAYS_ENTANGLED) || any;
}

/* It finds a recursive type to be C only if the names in it have no kinds either. Adds a bond from
 * each such name to the type that relies on it. Unless `leaving` is NULL, only the types that it
 * leaves to the compiler count. */
static void bond_reliants(Bonds *bonds, const Search *search, const Decision *leaving)
{
    const Evidence *evidence = search->evidence;
    bool *is_relied_on = memory_zeroed(search->decision->system->unknowns.count, sizeof(bool));
    for (uint32_t at = evidence->reliances.count; at-- > 0;) {
        Reliance it = evidence->reliances.items[at];
        if (is_relied_on[it.reliant] ||
            (clues_of(evidence, it.reliant).recursive &&
             (leaving == NULL || decision_leaves_to_compiler(leaving, it.reliant)) &&
             search->present[it.reliant].in[PREKIND] == ABSORBING)) {
            is_relied_on[it.relied_on] = true;
            array_push(bonds, (Bond){it.relied_on, it.reliant});
        }
    }
    free(is_relied_on);
}

static void keep_relied_on(Search *search)
{
    Bonds bonds = {0};
    bond_reliants(&bonds, search, search->decision);
    array_each (at, &bonds) {
        if (decision_may_add(search->decision, bonds.items[at].from)) {
            stay(search, bonds.items[at].from, STAYS_RELIED_ON);
        }
    }
    array_free(&bonds);
}

static Search search_begin(const Decision *decision, const Evidence *evidence, const Kind *present)
{
    return (Search){.decision = decision,
                    .evidence = evidence,
                    .present = present,
                    .reached = memory_zeroed(decision->system->terms.count, sizeof(bool)),
                    .signs = memory_zeroed(decision->system->unknowns.count, sizeof(uint8_t)),
                    .risks = memory_zeroed(decision->system->unknowns.count, sizeof(uint8_t))};
}

static void search_free(Search *search)
{
    free(search->reached);
    free(search->signs);
    free(search->risks);
    array_free(&search->waiting);
}

static void guard(Decision *decision, const Evidence *evidence, const Kind *present)
{
    Search search = search_begin(decision, evidence, present);
    search.stays = decision->stays;
    keep_relied_on(&search);
    decision_keep_groups_whole(decision);
    for (uint32_t round = 0;
         round < ROUND_LIMIT && (keep_near_omitted_arrows(decision) || keep_some(&search));
         round++) {
        decision_keep_groups_whole(decision);
    }
    search_free(&search);
}

/* What can only be written together: once one is, it may no longer find the others. */

/* It checks a datatype that is declared * before it has inferred the names in its fields. */
static void bond_fields(Bonds *bonds, const Decision *decision)
{
    const Constraints *system = decision->system;
    uint32_t *seen_in = memory_zeroed(system->terms.count, sizeof *seen_in);
    Indices waiting = {0};
    array_each (at, &system->list) {
        const Constraint *field = &system->list.items[at];
        const TermNode *datatype = &system->terms.items[field->upper];
        if (field->cause == CAUSE_FIELD && is_omitted_variable(system, field->upper) &&
            datatype->dimension == MULTIPLICITY &&
            decision->solution.low[field->upper] == UNRESTRICTED) {
            array_push(&waiting, field->lower);
        }
        while (waiting.count > 0) {
            Term term = array_pop(&waiting);
            const TermNode *node = &system->terms.items[term];
            if (seen_in[term] == field->upper) {
                continue;
            }
            seen_in[term] = field->upper;
            if (node->form == FORM_JOIN || node->form == FORM_MEET) {
                array_push(&waiting, node->left);
                array_push(&waiting, node->right);
            } else if (is_omitted_variable(system, term)) {
                array_push(bonds, (Bond){datatype->left, node->left});
            }
        }
    }
    array_free(&waiting);
    free(seen_in);
}

/* Both ways along a chain of those that change. */
static void bond_all(Bonds *bonds, const Decision *decision, const uint32_t *members,
                     uint32_t count)
{
    const uint32_t *last = NULL;
    for (const uint32_t *member = members; member < members + count; member++) {
        if (!decision_changes(decision, *member)) {
            continue;
        }
        if (last != NULL) {
            array_push(bonds, (Bond){*last, *member});
            array_push(bonds, (Bond){*member, *last});
        }
        last = member;
    }
}

/* It gives a type's parameter and the variables that are passed for it one kind. That matters where
 * we give them several. */
static void bond_arguments(Bonds *bonds, const Decision *decision)
{
    const Constraints *system = decision->system;
    Bonds passes = {0};
    array_each (at, &system->list) {
        const Constraint *pass = &system->list.items[at];
        if (pass->cause == CAUSE_ARGUMENT && is_omitted_variable(system, pass->lower) &&
            is_omitted_variable(system, pass->upper)) {
            uint32_t argument = system->terms.items[pass->lower].left;
            uint32_t parameter = system->terms.items[pass->upper].left;
            array_push(&passes, (Bond){argument, parameter});
            array_push(&passes, (Bond){parameter, argument});
        }
    }
    Lists edges = bonds_by_unknown(&passes, passes.count > 0 ? system->unknowns.count : 0);
    Lists groups = components_of(&edges);
    array_each (group, &groups.ends) {
        const uint32_t *members = groups.items.items + lists_start(&groups, group);
        uint32_t count = groups.ends.items[group] - lists_start(&groups, group);
        bool differ = false;
        for (uint32_t at = 1; at < count; at++) {
            differ |= !kind_equals(decision_kind(decision, members[0]),
                                   decision_kind(decision, members[at]));
        }
        if (differ) {
            bond_all(bonds, decision, members, count);
        }
    }
    lists_free(&groups);
    lists_free(&edges);
}

static bool find_bonds(Bonds *bonds, const Decision *decision, const Evidence *evidence,
                       const Kind *present)
{
    Search search = search_begin(decision, evidence, present);
    bond_reliants(bonds, &search, NULL);
    bond_fields(bonds, decision);
    bond_arguments(bonds, decision);
    reach_from(&search, is_omitted, false);
    bool is_entangled = has_omitted_arrows(decision->system);
    array_each (unknown, &decision->system->unknowns) {
        is_entangled |= (is_reached(&search, unknown) && is_omitted(&search, unknown)) ||
                        (own_signs(&search, unknown) & UNSEEN_SESSION);
    }
    search_free(&search);
    return !is_entangled;
}

const Model COMPILER_5 = {guess, carries, guard, find_bonds};
