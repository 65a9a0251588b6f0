/* From written types to type terms. The parts of a written type are consecutive, and each knows
 * its node. `dualof` is pushed down to variables and names, as the compilers do. */
#ifndef FREEST3_TYPES_LOWER_H
#define FREEST3_TYPES_LOWER_H

#include "base/components.h"
#include "freest3/types/scope.h"

/* A type in the current declaration. */
TypeId lower_type(Scope *scope, NodeId node);

/* The type of the current declaration, a signature, with `forall`s for its free variables.
 * Those are the unknowns from `first_free` on. */
TypeId lower_signature(Scope *scope, NodeId signature, uint32_t first_free);

/* The binders from `first` on, then the type after them, as a `forall`. */
TypeId lower_quantified(Scope *scope, NodeId first, NodeId whole);

/* groups.c */

/* The type names of the fresh units, in groups that refer to one another. Each group comes after
 * those that it uses. */
Lists lower_order(Scope *scope);

/* Gives each name of a group its body, and the constructors their fields. A body that is not
 * contractive is reported, and its name then means the error type. */
void lower_group(Scope *scope, const uint32_t *names, uint32_t count);

#endif
