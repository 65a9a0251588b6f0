/* The bodies of aliases, and the constructors of datatypes. */
#ifndef FREEST5_INFER_TYPE_BODIES_H
#define FREEST5_INFER_TYPE_BODIES_H

#include "freest5/infer/type_table.h"

/* Every name must have its kind. */
void read_bodies(const Table *table);

#endif
