/* What it takes for one multiplicity to be below another. */
#include "freest5/infer/multiplicities.h"
#include "freest5/infer/sums.h"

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
               ? resolved(&c->store,
                          unfilled_part_at(&c->store, part_of(&c->store, follower, 0), at))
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
