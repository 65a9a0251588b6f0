/* What it means for one kind to fit another. */
#ifndef FREEST5_INFER_FITTING_H
#define FREEST5_INFER_FITTING_H

#include "freest5/infer/checker.h"

/* A kind of the wrong shape is an error at `node`. */
void require_subkind(Checker *c, TypeId lower, TypeId upper, Cause cause, NodeId node);
void require_same_kind(Checker *c, TypeId first, TypeId second, Cause cause, NodeId node);

/* For a binder that stands for another: `inner` may be narrower than `outer` only at the price of a
 * mismatched-kind, and must be the same if it is not written. */
void require_rebinding(Checker *c, TypeId inner, TypeId outer, NodeId node);

/* An omitted kind cannot be written if it has to equal one that names multiplicity variables in
 * ways that it cannot. Returns the kind that the binder has then, and otherwise `own`. */
TypeId adopt_if_exotic(Checker *c, TypeId own, TypeId other);

/* Once a program has been checked: kinds that were compared while both were undecided get one
 * shape. */
void shapes_settle(Checker *c);

#endif
