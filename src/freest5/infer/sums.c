#include "freest5/infer/sums.h"

void sum_add(Checker *c, Sum *sum, TypeId multiplicity)
{
    multiplicity = resolved(&c->store, multiplicity);
    Type at = *term_at(&c->store, multiplicity);
    if (at.tag == TYPE_MULTIPLICITY) {
        sum->term = term_join(c->system, sum->term, at.value);
    } else if (at.tag == TYPE_JOIN) {
        sum_add(c, sum, at.part[0]);
        sum_add(c, sum, at.part[1]);
    } else if (sum->count == ATOM_LIMIT) {
        sum->term = TERM_LINEAR;
    } else if (at.tag != TYPE_ERROR && !has_atom(sum, multiplicity)) {
        sum->atoms[sum->count++] = multiplicity;
    }
    sum->count = sum->term == TERM_LINEAR ? 0 : sum->count;
}

void take_apart_bound(Checker *c, Sum *sum, TypeId multiplicity)
{
    Sum own;
    take_apart(c, &own, multiplicity);
    sum->term = own.term;
    sum->count = 0;
    for (uint32_t at = 0; at < own.count; at++) {
        TypeId atom = own.atoms[at];
        TypeId hint = tag_of(&c->store, atom) == TYPE_META ? meta_of(&c->store, atom)->hint : atom;
        sum_add(c, sum, hint != 0 ? hint : THE_LINEAR);
    }
}

TypeId put_together(Checker *c, const Sum *sum)
{
    TypeId whole = make_multiplicity(&c->store, sum->term);
    for (uint32_t at = 0; at < sum->count; at++) {
        whole = whole == THE_UNRESTRICTED ? sum->atoms[at]
                                          : make_of(&c->store, TYPE_JOIN, whole, sum->atoms[at]);
    }
    return whole;
}

void sum_flatten(Checker *c, Sum *sum)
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
