/* The released Prelude, as signatures without bodies, compiled into the tool. */
#ifndef FREEST5_TYPES_PRELUDE_H
#define FREEST5_TYPES_PRELUDE_H

#include "language/language.h"

void prelude_text(Buffer *text, uint32_t which, Dialect dialect);

#endif
