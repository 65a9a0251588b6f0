/* Which declared types mention which, and what follows from that for each. */
#ifndef FREEST5_INFER_TYPE_ORDER_H
#define FREEST5_INFER_TYPE_ORDER_H

#include "base/components.h"
#include "freest5/infer/type_table.h"

/* Notes which aliases are recursive or hold a binder, and what the compiler relies on to infer
 * them. */
void survey_aliases(const Table *table);

/* The new TypeNames, each after those that it mentions, as far as cycles allow. */
Lists order_of_types(const Table *table);

#endif
