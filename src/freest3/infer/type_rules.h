/* The kind of each type: the conclusions of the paper's rules CG-*. Their side conditions are in
 * formation.c, since only written types need those. */
#ifndef FREEST3_INFER_TYPE_RULES_H
#define FREEST3_INFER_TYPE_RULES_H

#include "freest3/infer/state.h"

TypeKind kind_of_variable(const Inference *in, uint32_t unknown);
TypeKind kind_of_dual_variable(void);
TypeKind kind_of_sequence(Inference *in, const TypeKind *first, const TypeKind *second);
TypeKind kind_of_empty_choice(void);
void kind_add_branch(Inference *in, TypeKind *choice, const TypeKind *branch);
TypeKind kind_of_recursion(const Inference *in, uint32_t unknown, TypeKind body, bool shared);
TypeKind kind_of_name(Inference *in, uint32_t index);

/* Works out the kinds of consecutive types. It stops at a dual, whose kind does not follow from
 * that of its part, and returns that; or else one past `last`. */
TypeId kinds_from_parts(Inference *in, TypeId first, TypeId last);

#endif
