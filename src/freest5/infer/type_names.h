/* `type` and `data`. Their names are global, and may be declared in any order. */
#ifndef FREEST5_INFER_TYPE_NAMES_H
#define FREEST5_INFER_TYPE_NAMES_H

#include "freest5/infer/type_table.h"

/* Brings the types and constructors of some files into scope, with their constraints. */
void declare_types(Table *table, Member *const *members, uint32_t count);

#endif
