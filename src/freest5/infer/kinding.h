/* The kind of a type. */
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

#endif
