/* Two types that must be equal, walked side by side.
 *
 * The walk does not decide equality, which is the compiler's business. It solves metas, ties
 * the kinds of binders and of Voids, and compares constructors' arrows. So it skips whatever has
 * none of those, and whatever the compiler would not compare. */
#ifndef FREEST5_INFER_MATCHING_H
#define FREEST5_INFER_MATCHING_H

#include "freest5/infer/checker.h"

/* Opens a `forall` with a new meta, which belongs to the current application. */
TypeId instantiate(Checker *c, TypeId forall);

/* The same for each that a type begins with. */
TypeId instantiate_all(Checker *c, TypeId type);

/* Makes a Demand, which `demands_settle` turns into constraints. */
static inline void demand_fit(Checker *c, TypeId type, TypeId kind, Cause cause, NodeId node)
{
    array_push(&c->demands, (Demand){type, kind, c->member, node, cause});
}

/* The expression at `actual.node` must have the expected type, if there is one. */
void match_types(Checker *c, TypeId expected, Typed actual);

#endif
