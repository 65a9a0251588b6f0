/* Where two types must be equal, their `forall` binders must have the same kinds. This walks the
 * two side by side to pair the binders up. It is rarely needed, as both must hold a `forall`.
 *
 * The same walk finds where a constructor's arrows, which follow the kinds of its fields, must be
 * those of a written type. */
#ifndef FREEST3_INFER_TIES_H
#define FREEST3_INFER_TIES_H

#include "freest3/infer/state.h"

/* The two types must be equal. */
void tie_types(Inference *in, TypeId expected, Typed actual);

/* The same, but an unrestricted function will do where a linear one is expected. */
void tie_argument(Inference *in, TypeId expected, Typed actual);

#endif
