/* Multiplicities, taken apart. Private to multiplicities.c and inequalities.c. */
#ifndef FREEST5_INFER_SUMS_H
#define FREEST5_INFER_SUMS_H

#include "freest5/infer/checker.h"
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

static inline bool has_atom(const Sum *sum, TypeId atom)
{
    for (uint32_t at = 0; at < sum->count; at++) {
        if (sum->atoms[at] == atom) {
            return true;
        }
    }
    return false;
}

void sum_add(Checker *c, Sum *sum, TypeId multiplicity);

static inline void take_apart(Checker *c, Sum *sum, TypeId multiplicity)
{
    const Type *at = term_at(&c->store, multiplicity);
    sum->term = at->tag == TYPE_MULTIPLICITY ? at->value : TERM_UNRESTRICTED;
    sum->count = 0;
    if (at->tag != TYPE_MULTIPLICITY) {
        sum_add(c, sum, multiplicity);
    }
}

/* The same for an upper bound. An unsolved meta is as high as need be, unless some arrow has been
 * taken for it. */
void take_apart_bound(Checker *c, Sum *sum, TypeId multiplicity);

TypeId put_together(Checker *c, const Sum *sum);

static inline bool is_follower(const Checker *c, TypeId atom)
{
    return tag_of(&c->store, atom) == TYPE_FOLLOWER;
}

/* Whether a follower is above *, and whether it is 1. */
static inline Term rise_of(const Checker *c, TypeId follower)
{
    return term_variable(c->system, term_at(&c->store, follower)->value, MULTIPLICITY);
}

static inline Term linearity_of(const Checker *c, TypeId follower)
{
    uint32_t unknown = shape_linearity(c->system, term_at(&c->store, follower)->value);
    return term_variable(c->system, unknown, MULTIPLICITY);
}

/* Replaces each follower by the most that it may be. */
void sum_flatten(Checker *c, Sum *sum);

#endif
