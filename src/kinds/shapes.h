/* Kinds that are more than one of the six. Each is a small term whose parts are unknowns like any
 * other, so the solver knows nothing of them.
 *
 * In `D1 -> D2 -> R`, the site's own unknown is R, and each domain is a part, with a shape of its
 * own. Since R is covariant, whatever was required of it before the arrows showed still holds.
 *
 * A binder after `#m` has three levels, `* <: m <: 1`. Its own multiplicity says whether it is
 * above
 * `*`, and a part, its linearity, says whether it is 1. */
#ifndef KINDS_SHAPES_H
#define KINDS_SHAPES_H

#include "kinds/solution.h"

enum {
    SHAPE_LIMIT = 256, /* domains in one site's kind, which could double with each declaration */
    CHOICE_LIMIT = 32  /* multiplicity variables that one binder may choose among */
};

/* The domain after `previous`, or with 0 the first. Returns 0 if there is none yet. */
uint32_t shape_domain_after(const Constraints *system, uint32_t unknown, uint32_t previous);

/* Adds a domain after the last, which is `previous`. Returns it, or 0 past the limit. */
uint32_t shape_add_domain(Constraints *system, uint32_t unknown, uint32_t previous);

/* Lets a binder follow one of these variables, whose names are copied. */
void shape_add_linearity(Constraints *system, uint32_t unknown, const Span *names, uint32_t count);

/* The unknown whose multiplicity says whether this one's kind is 1. */
static inline uint32_t shape_linearity(const Constraints *system, uint32_t unknown)
{
    uint32_t linearity = unknown_shape(system, unknown)->linearity;
    return linearity != 0 ? linearity : unknown;
}

/* Gives each part of a twin its speaker. A site whose twins differ in shape stays. */
void shapes_link_twins(Constraints *system);

/* Whether a solution puts the kind between * and 1. */
bool shape_follows_variable(const Constraints *system, const Solution *solution, uint32_t unknown);

/* The whole kind, as FreeST 5 spells it if it is not one of the six. */
const char *shape_spelling(const Constraints *system, const Solution *solution, uint32_t unknown,
                           Arena *arena);

#endif
