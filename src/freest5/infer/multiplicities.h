/* A multiplicity is the join of a term of the constraint system, some variables that `#m` binds,
 * some metas, and some followers. The solver knows only the first, so the rest is decided here.
 *
 * A follower is the multiplicity of a binder that comes after `#m`. It may turn out to be *, 1, or
 * one of the variables in scope there; kinds/shapes.h says how two unknowns tell which. */
#ifndef FREEST5_INFER_MULTIPLICITIES_H
#define FREEST5_INFER_MULTIPLICITIES_H

#include "freest5/infer/checker.h"

TypeId multiplicity_join(Checker *c, TypeId left, TypeId right);

/* The lower of the two, or `left` if either is not plain. */
TypeId multiplicity_meet(Checker *c, TypeId left, TypeId right);

/* That of `T ; U`, from the multiplicities of the two and the prekind of T. */
TypeId multiplicity_of_sequence(Checker *c, TypeId first, Term first_prekind, TypeId second);

/* The most that it may be, as a term: variables and unsolved metas count as linear. */
Term multiplicity_at_most(Checker *c, TypeId multiplicity);

/* With each follower replaced by a term: the most that it may be. */
TypeId multiplicity_flattened(Checker *c, TypeId multiplicity);

/* Whether the first is a follower that has the second among its choices. */
bool multiplicity_can_be(const Checker *c, TypeId follower, TypeId variable);

/* Without its unsolved metas, which could be *. */
TypeId multiplicity_at_least(Checker *c, TypeId multiplicity);

/* Whether a term says all that there is to say of it. */
bool multiplicity_is_plain(Checker *c, TypeId multiplicity);

void multiplicity_require(Checker *c, TypeId lower, TypeId upper, Cause cause, Span span);

/* Which variable a follower follows is for the arrows in its own body to say, so what must fit one
 * that still has a choice waits for this. */
void inequalities_settle(Checker *c);

/* Keeps the unsolved metas of `lower` to `upper`. Returns whether that is news for any. */
bool multiplicity_bound_metas(Checker *c, TypeId lower, TypeId upper);

/* Two arrows must be the same. This solves what it can of their metas. */
void multiplicity_equate(Checker *c, TypeId expected, TypeId actual, NodeId node);

#endif
