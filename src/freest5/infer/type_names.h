/* `type` and `data`. Their names are global, and may be declared in any order. */
#ifndef FREEST5_INFER_TYPE_NAMES_H
#define FREEST5_INFER_TYPE_NAMES_H

#include "freest5/infer/checker.h"

/* Brings the types and constructors of a whole program into scope, with their constraints. */
void declare_types(Checker *c, Member *const *members, uint32_t count);

#endif
