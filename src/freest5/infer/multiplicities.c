#include "freest5/infer/multiplicities.h"

#include "frontend/arrows.h"
#include "kinds/shapes.h"

/* A join of more variables than this counts as linear. */
enum {
    ATOM_LIMIT = 16
};

/* A multiplicity, taken apart. Its atoms are variables, unsolved metas and followers. */
typedef struct {
    Term term;
    uint32_t count;
    TypeId atoms[ATOM_LIMIT];
} Sum;

static bool has_atom(const Sum *sum, TypeId atom)
{
    for (uint32_t at = 0; at < sum->count; at++) {
        if (sum->atoms[at] == atom) {
            return true;
        }
    }
    return false;
}

static void add_to(Checker *c, Sum *sum, TypeId multiplicity)
{
    multiplicity = resolved(&c->store, multiplicity);
    Type at = *term_at(&c->store, multiplicity);
    if (at.tag == TYPE_MULTIPLICITY) {
        sum->term = term_join(c->system, sum->term, at.value);
    } else if (at.tag == TYPE_JOIN) {
        add_to(c, sum, at.part[0]);
        add_to(c, sum, at.part[1]);
    } else if (sum->count == ATOM_LIMIT) {
        sum->term = TERM_LINEAR;
    } else if (at.tag != TYPE_ERROR && !has_atom(sum, multiplicity)) {
        sum->atoms[sum->count++] = multiplicity;
    }
    sum->count = sum->term == TERM_LINEAR ? 0 : sum->count;
}

static inline void take_apart(Checker *c, Sum *sum, TypeId multiplicity)
{
    const Type *at = term_at(&c->store, multiplicity);
    sum->term = at->tag == TYPE_MULTIPLICITY ? at->value : TERM_UNRESTRICTED;
    sum->count = 0;
    if (at->tag != TYPE_MULTIPLICITY) {
        add_to(c, sum, multiplicity);
    }
}

static TypeId put_together(Checker *c, const Sum *sum)
{
    TypeId whole = make_multiplicity(&c->store, sum->term);
    for (uint32_t at = 0; at < sum->count; at++) {
        whole = whole == THE_UNRESTRICTED ? sum->atoms[at]
                                          : make_of(&c->store, TYPE_JOIN, whole, sum->atoms[at]);
    }
    return whole;
}

static bool is_follower(const Checker *c, TypeId atom)
{
    return tag_of(&c->store, atom) == TYPE_FOLLOWER;
}

/* Whether a follower is above *, and whether it is 1. */
static Term rise_of(const Checker *c, TypeId follower)
{
    return term_variable(c->system, term_at(&c->store, follower)->value, MULTIPLICITY);
}

static Term linearity_of(const Checker *c, TypeId follower)
{
    uint32_t unknown = shape_linearity(c->system, term_at(&c->store, follower)->value);
    return term_variable(c->system, unknown, MULTIPLICITY);
}

static void flatten(Checker *c, Sum *sum)
{
    uint32_t kept = 0;
    for (uint32_t at = 0; at < sum->count; at++) {
        if (is_follower(c, sum->atoms[at])) {
            sum->term = term_join(c->system, sum->term, rise_of(c, sum->atoms[at]));
        } else {
            sum->atoms[kept++] = sum->atoms[at];
        }
    }
    sum->count = kept;
}

TypeId multiplicity_flattened(Checker *c, TypeId multiplicity)
{
    if (tag_of(&c->store, multiplicity) == TYPE_MULTIPLICITY) {
        return multiplicity;
    }
    Sum sum;
    take_apart(c, &sum, multiplicity);
    flatten(c, &sum);
    return put_together(c, &sum);
}

TypeId multiplicity_join(Checker *c, TypeId left, TypeId right)
{
    if (left == THE_UNRESTRICTED || right == THE_UNRESTRICTED || left == right) {
        return left == THE_UNRESTRICTED ? right : left;
    }
    Sum sum;
    take_apart(c, &sum, left);
    add_to(c, &sum, right);
    return put_together(c, &sum);
}

TypeId multiplicity_meet(Checker *c, TypeId left, TypeId right)
{
    if (left == right || right == THE_LINEAR ||
        !multiplicity_is_plain(c, multiplicity_flattened(c, left)) ||
        !multiplicity_is_plain(c, multiplicity_flattened(c, right))) {
        return left;
    }
    return make_multiplicity(&c->store, term_unless_closed(c->system, multiplicity_at_most(c, left),
                                                           multiplicity_at_most(c, right)));
}

TypeId multiplicity_of_sequence(Checker *c, TypeId first, Term first_prekind, TypeId second)
{
    if (first == THE_LINEAR || first_prekind == TERM_ABSORBING) {
        return first;
    }
    Sum sum;
    take_apart(c, &sum, second);
    if (!term_is_constant(first_prekind)) {
        flatten(c, &sum);
    }
    sum.term = term_unless_closed(c->system, first_prekind, sum.term);
    add_to(c, &sum, first);
    return put_together(c, &sum);
}

Term multiplicity_at_most(Checker *c, TypeId multiplicity)
{
    Sum sum;
    take_apart(c, &sum, multiplicity);
    flatten(c, &sum);
    return sum.count > 0 ? TERM_LINEAR : sum.term;
}

TypeId multiplicity_at_least(Checker *c, TypeId multiplicity)
{
    Sum sum;
    take_apart(c, &sum, multiplicity);
    uint32_t kept = 0;
    for (uint32_t at = 0; at < sum.count; at++) {
        sum.atoms[kept] = sum.atoms[at];
        kept += tag_of(&c->store, sum.atoms[at]) != TYPE_META;
    }
    sum.count = kept;
    return put_together(c, &sum);
}

bool multiplicity_is_plain(Checker *c, TypeId multiplicity)
{
    Sum sum;
    take_apart(c, &sum, multiplicity);
    return sum.count == 0;
}

/* An unsolved meta is as high as need be, unless some arrow has been taken for it. */
static void take_apart_bound(Checker *c, Sum *sum, TypeId multiplicity)
{
    Sum own;
    take_apart(c, &own, multiplicity);
    sum->term = own.term;
    sum->count = 0;
    for (uint32_t at = 0; at < own.count; at++) {
        TypeId atom = own.atoms[at];
        TypeId hint = tag_of(&c->store, atom) == TYPE_META ? meta_of(&c->store, atom)->hint : atom;
        add_to(c, sum, hint != 0 ? hint : THE_LINEAR);
    }
}

/* The solver cannot keep one unknown below a join of others. */
static void require_below(Constraints *system, Term lower, Term upper, Cause cause, Span span)
{
    for (; system->terms.items[upper].form == FORM_MEET; upper = system->terms.items[upper].left) {
        require_below(system, lower, system->terms.items[upper].right, cause, span);
    }
    if (term_is_constant(lower) || system->terms.items[upper].form != FORM_JOIN) {
        constraints_require(system, lower, upper, cause, span);
    } else {
        constraints_leave_alone(system, lower);
        constraints_leave_alone(system, upper);
    }
}

/* Followers. Each keeps only the choices that suit all that is asked of it. */

static uint32_t *choices_of(const Checker *c, TypeId follower)
{
    return &unknown_shape(c->system, term_at(&c->store, follower)->value)->choices;
}

/* What one of its variables has been replaced by, or 0 if that is no longer a choice. */
static TypeId choice_at(const Checker *c, TypeId follower, uint32_t at)
{
    return *choices_of(c, follower) >> at & 1
               ? resolved(&c->store, part_at(&c->store, part_of(&c->store, follower, 0), at))
               : 0;
}

#define each_choice(at, c, follower) \
    for (uint32_t at = 0; (at) < CHOICE_LIMIT && *choices_of(c, follower) >> (at) != 0; (at)++)

/* Returns whether there are any such choices. If not, all stay. */
static bool narrow(const Checker *c, TypeId follower, uint32_t suitable)
{
    *choices_of(c, follower) = suitable != 0 ? suitable : *choices_of(c, follower);
    return suitable != 0;
}

bool multiplicity_can_be(const Checker *c, TypeId follower, TypeId variable)
{
    bool can = false;
    if (is_follower(c, follower)) {
        each_choice (at, c, follower) {
            can |= choice_at(c, follower, at) == resolved(&c->store, variable);
        }
    }
    return can;
}

/* Makes a follower follow what is above a variable, or with 0, what is linear. */
static bool follow_above(Checker *c, TypeId follower, TypeId variable)
{
    uint32_t suitable = 0;
    each_choice (at, c, follower) {
        Sum choice;
        if (choice_at(c, follower, at) != 0) {
            take_apart_bound(c, &choice, choice_at(c, follower, at));
            suitable |= (uint32_t)(choice.term == TERM_LINEAR || has_atom(&choice, variable)) << at;
        }
    }
    return narrow(c, follower, suitable);
}

/* Makes it follow what is sure to be below a sum. */
static bool follow_below(Checker *c, TypeId follower, const Sum *high)
{
    uint32_t suitable = 0;
    each_choice (at, c, follower) {
        TypeId choice = choice_at(c, follower, at);
        suitable |= (uint32_t)(choice == THE_UNRESTRICTED || has_atom(high, choice)) << at;
    }
    return narrow(c, follower, suitable);
}

/* Makes it follow one variable, and the follower above it too. */
static bool follow_together(Checker *c, TypeId follower, TypeId above)
{
    each_choice (at, c, follower) {
        TypeId choice = choice_at(c, follower, at);
        if (choice != 0 && follow_above(c, above, choice)) {
            return narrow(c, follower, 1U << at);
        }
    }
    return false;
}

static bool is_same_follower(const Checker *c, TypeId first, TypeId second)
{
    bool same = term_at(&c->store, first)->value == term_at(&c->store, second)->value;
    each_choice (at, c, first) {
        same = same && choice_at(c, first, at) == choice_at(c, second, at);
    }
    return same;
}

/* The term that a variable must be below, or with 0, a term. `above` is the sum's follower, or 0.
 */
static Term bound_for(Checker *c, TypeId variable, const Sum *high, TypeId above)
{
    return above == 0                         ? high->term
           : follow_above(c, above, variable) ? rise_of(c, above)
                                              : linearity_of(c, above);
}

static void require_follower(Checker *c, Inequality it, const Sum *high, TypeId above)
{
    if (above != 0 && is_same_follower(c, it.lower, above)) {
        return;
    }
    Term bound = bound_for(c, 0, high, above);
    bool is_named = follow_below(c, it.lower, high);
    Term rise_bound =
        !is_named && above != 0 && follow_together(c, it.lower, above) ? rise_of(c, above) : bound;
    if (is_named || rise_bound != bound) {
        require_below(c->system, linearity_of(c, it.lower), bound, it.cause, it.span);
    }
    if (!is_named) {
        require_below(c->system, rise_of(c, it.lower), rise_bound, it.cause, it.span);
    }
}

static void require_now(Checker *c, Inequality it)
{
    Sum low;
    Sum high;
    take_apart(c, &low, it.lower);
    take_apart_bound(c, &high, it.upper);
    TypeId above = high.count == 1 && high.term == TERM_UNRESTRICTED && is_follower(c, *high.atoms)
                       ? *high.atoms
                       : 0;
    for (uint32_t at = 0; at < low.count; at++) {
        TypeId atom = it.lower = low.atoms[at];
        if (is_follower(c, atom)) {
            require_follower(c, it, &high, above);
        } else if (!has_atom(&high, atom)) {
            require_below(c->system, TERM_LINEAR, bound_for(c, atom, &high, above), it.cause,
                          it.span);
        }
    }
    if (low.term != TERM_UNRESTRICTED) {
        require_below(c->system, low.term, bound_for(c, 0, &high, above), it.cause, it.span);
    }
}

void multiplicity_require(Checker *c, TypeId lower, TypeId upper, Cause cause, Span span)
{
    if (lower == THE_UNRESTRICTED || upper == THE_LINEAR || lower == upper) {
        return;
    }
    const Type *low = term_at(&c->store, lower);
    const Type *high = term_at(&c->store, upper);
    uint32_t choices = high->tag == TYPE_FOLLOWER ? *choices_of(c, upper) : 0;
    if (low->tag == TYPE_MULTIPLICITY && high->tag == TYPE_MULTIPLICITY) {
        require_below(c->system, low->value, high->value, cause, span);
    } else if ((choices & (choices - 1)) != 0) {
        array_push(&c->inequalities, (Inequality){lower, upper, cause, span});
    } else {
        require_now(c, (Inequality){lower, upper, cause, span});
    }
}

void inequalities_settle(Checker *c)
{
    array_each (at, &c->inequalities) {
        require_now(c, c->inequalities.items[at]);
    }
    c->inequalities.count = 0;
}

bool multiplicity_bound_metas(Checker *c, TypeId lower, TypeId upper)
{
    Sum low;
    Sum high;
    take_apart(c, &low, lower);
    take_apart_bound(c, &high, upper);
    bool changed = false;
    for (uint32_t at = 0; high.term != TERM_LINEAR && at < low.count; at++) {
        if (tag_of(&c->store, low.atoms[at]) != TYPE_META) {
            continue;
        }
        TypeId before = meta_of(&c->store, low.atoms[at])->hint;
        TypeId bound = put_together(c, &high);
        TypeId after =
            before == 0 || bound == THE_UNRESTRICTED ? bound : multiplicity_meet(c, before, bound);
        meta_of(&c->store, low.atoms[at])->hint = after;
        changed |= after != before;
    }
    return changed;
}

static uint32_t count_metas(const Checker *c, const Sum *sum, MetaState state)
{
    uint32_t count = 0;
    for (uint32_t at = 0; at < sum->count; at++) {
        count += tag_of(&c->store, sum->atoms[at]) == TYPE_META &&
                 meta_of(&c->store, sum->atoms[at])->state == state;
    }
    return count;
}

/* Takes each meta of a sum for the whole of the other side. Of several, any one could be the linear
 * one, so they stay unsolved, which counts as linear. */
static void assign(Checker *c, const Sum *sum, MetaState state, const Sum *other)
{
    if (other->term == TERM_LINEAR && sum->count > 1) {
        return;
    }
    TypeId value = put_together(c, other);
    for (uint32_t at = 0; at < sum->count; at++) {
        TypeId atom = sum->atoms[at];
        if (tag_of(&c->store, atom) != TYPE_META || has_atom(other, atom)) {
            continue;
        }
        Meta *meta = meta_of(&c->store, atom);
        if (meta->state == state && state == META_OPEN) {
            meta->solution = value;
        } else if (meta->state == state && (meta->hint == 0 || value == THE_UNRESTRICTED)) {
            meta->hint = value;
            c->store.pinned |= atom < c->store.mark.types;
        }
    }
}

void multiplicity_equate(Checker *c, TypeId expected, TypeId actual, NodeId node)
{
    if (expected == actual) {
        return;
    }
    Sum sides[2];
    take_apart(c, &sides[0], expected);
    take_apart(c, &sides[1], actual);
    static const MetaState STATES[] = {META_OPEN, META_FROZEN};
    for (size_t at = 0; at < COUNT_OF(STATES); at++) {
        MetaState state = STATES[at];
        uint32_t first = count_metas(c, &sides[0], state);
        uint32_t second = count_metas(c, &sides[1], state);
        if (first + second > 0) {
            size_t side = first == 0 || (second == 1 && sides[0].count > 1);
            assign(c, &sides[side], state, &sides[!side]);
            return;
        }
    }
    if (!term_is_constant(sides[0].term) || !term_is_constant(sides[1].term)) {
        arrows_equate(c->system, sides[0].term, sides[1].term, place_of(c, node), c->diagnostics);
    }
}
