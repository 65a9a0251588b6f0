#include "freest5/infer/multiplicities.h"

#include "freest5/infer/sums.h"
#include "frontend/arrows.h"

TypeId multiplicity_flattened(Checker *c, TypeId multiplicity)
{
    if (tag_of(&c->store, multiplicity) == TYPE_MULTIPLICITY) {
        return multiplicity;
    }
    Sum sum;
    take_apart(c, &sum, multiplicity);
    sum_flatten(c, &sum);
    return put_together(c, &sum);
}

TypeId multiplicity_join(Checker *c, TypeId left, TypeId right)
{
    if (left == THE_UNRESTRICTED || right == THE_UNRESTRICTED || left == right) {
        return left == THE_UNRESTRICTED ? right : left;
    }
    Sum sum;
    take_apart(c, &sum, left);
    sum_add(c, &sum, right);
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
        sum_flatten(c, &sum);
    }
    sum.term = term_unless_closed(c->system, first_prekind, sum.term);
    sum_add(c, &sum, first);
    return put_together(c, &sum);
}

Term multiplicity_at_most(Checker *c, TypeId multiplicity)
{
    Sum sum;
    take_apart(c, &sum, multiplicity);
    sum_flatten(c, &sum);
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
