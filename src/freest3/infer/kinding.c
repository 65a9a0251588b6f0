#include "freest3/infer/kinding.h"

#include "freest3/infer/expansion.h"
#include "freest3/infer/type_rules.h"

void kinds_compute(Inference *in, TypeId first, TypeId last)
{
    for (TypeId dual = kinds_from_parts(in, first, last); dual <= last;
         dual = kinds_from_parts(in, dual + 1, last)) {
        in->kinds.items[dual] = kind_of_dual(in, type_at(types_of(in), dual)->left);
    }
}

void kinds_catch_up(Inference *in, TypeId last)
{
    TypeId first = in->kinds.count;
    array_reserve(&in->kinds, last + 1 - first);
    in->kinds.count = last + 1;
    kinds_compute(in, first, last);
}
