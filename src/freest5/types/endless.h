/* Sessions that never come to their end, so that nothing after them counts. */
#ifndef FREEST5_TYPES_ENDLESS_H
#define FREEST5_TYPES_ENDLESS_H

#include "freest5/types/type.h"

/* Returns false for one that is too large to tell. */
bool is_endless(Store *store, TypeId session);

#endif
