/* The kind of a type as the compilers see it, without copying anything.
 *
 * They replace a name by its body until it comes round again, where it is the variable of a `rec`.
 * A name that does not come round leaves no trace, so its declared kind counts on some paths only.
 * Then they push `dualof` down to the variables. The dual of `rec x:K . T` has the kind K again,
 * and where T has `dualof x`, it has the original type. */
#ifndef FREEST3_INFER_EXPANSION_H
#define FREEST3_INFER_EXPANSION_H

#include "freest3/infer/state.h"

/* The kind of a name of the group that is being inferred, or of its dual. It is worthless if the
 * steps run out. */
TypeKind expand_name(Inference *in, uint32_t index, bool dual, int64_t *steps_left);

/* Each `rec` of the dual is required to fit its kind. */
TypeKind kind_of_dual(Inference *in, TypeId session);

#endif
