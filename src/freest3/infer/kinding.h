/* The kind of any type. Parts come before wholes, so each is computed once, in a loop. */
#ifndef FREEST3_INFER_KINDING_H
#define FREEST3_INFER_KINDING_H

#include "freest3/infer/state.h"

/* Works out, or works out again, those of consecutive types. */
void kinds_compute(Inference *in, TypeId first, TypeId last);

/* The slow path of kind_of. */
void kinds_catch_up(Inference *in, TypeId last);

static inline const TypeKind *kind_of(Inference *in, TypeId type)
{
    if (type >= in->kinds.count) {
        kinds_catch_up(in, type);
    }
    return &in->kinds.items[type];
}

#endif
