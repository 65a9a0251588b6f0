/* Substitution. It copies only the parts of a type that hold the variable, and each of those
 * once, however often it is shared.
 *
 * Nothing can be captured: the types of expressions never have a loose TYPE_BOUND, because a
 * variable that is in scope there is TYPE_RIGID. */
#ifndef FREEST3_TYPES_SUBSTITUTE_H
#define FREEST3_TYPES_SUBSTITUTE_H

#include "freest3/types/type.h"

/* Notes `argument` for the binder of `*type`, a `forall` or a `rec`, and moves `*type` to its
 * body. Returns whether that is a `forall` whose argument may be supplied in the same go. */
bool type_supply(Types *types, TypeId *type, TypeId argument);

/* Puts the supplied arguments in place in that body. */
TypeId type_instantiate(Types *types, TypeId body);

/* Both steps, for one argument. */
TypeId type_open(Types *types, TypeId type, TypeId argument);

/* The reverse: `forall` over `body`, for `count` consecutive rigid binders. */
TypeId type_generalize(Types *types, uint32_t first_binder, uint32_t count, TypeId body);

#endif
