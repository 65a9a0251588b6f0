/* The kind of a type, and what it means for one kind to fit another. */
#ifndef FREEST5_INFER_KINDING_H
#define FREEST5_INFER_KINDING_H

#include "freest5/infer/checker.h"

/* The type must be well formed. */
TypeId kind_of_type(Checker *c, TypeId type);

/* The two halves of a proper kind. Asking for either decides that an omitted kind is proper. Any
 * other kind has the least of both, since that has been reported. */
TypeId kind_multiplicity(Checker *c, TypeId kind);
Term kind_prekind(Checker *c, TypeId kind);

static inline TypeId multiplicity_of(Checker *c, TypeId type)
{
    return kind_multiplicity(c, kind_of_type(c, type));
}

/* The kind that an unknown stands for. */
TypeId kind_of_unknown(Checker *c, uint32_t unknown);

/* Whether it is that of a built-in binder of kind 1T, which never changes. */
bool kind_limits_nothing(const Checker *c, TypeId kind);

/* Whether it is an arrow. An omitted kind that is still undecided becomes one. */
bool kind_takes_argument(Checker *c, TypeId kind);

/* A kind of the wrong shape is an error at `node`. */
void require_subkind(Checker *c, TypeId lower, TypeId upper, Cause cause, NodeId node);
void require_same_kind(Checker *c, TypeId first, TypeId second, Cause cause, NodeId node);

/* For a binder that stands for another: `inner` may be narrower than `outer` only at the price of a
 * mismatched-kind, and must be the same if it is not written. */
void require_rebinding(Checker *c, TypeId inner, TypeId outer, NodeId node);

/* An omitted kind cannot be written if it has to be one that is not among the six. Returns the kind
 * that the binder has then, and otherwise `own`. */
TypeId adopt_if_exotic(Checker *c, TypeId own, TypeId other);

/* The type stands directly in a tuple, a list, a sequence, a choice, a field or a quantifier. */
TypeId note_operand(Checker *c, TypeId type, FirstUse use);

/* The compiler takes an omitted binder that is first used as a value for a T, though it stands
 * beside a ';'. So a type argument that nothing solves may pass for it, and rightly, since any
 * session would do. But that may hold only for as long as the binder's kind is not written. */
bool is_unsolved_for_unseen_session(Checker *c, TypeId type, TypeId binder);

/* Leaves alone every site that a type or a kind depends on. */
void leave_sites_alone(Checker *c, TypeId root);

#endif
