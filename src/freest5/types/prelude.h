/* Each release's Prelude, as signatures without bodies, compiled into the tool. */
#ifndef FREEST5_TYPES_PRELUDE_H
#define FREEST5_TYPES_PRELUDE_H

#include "language/language.h"

void prelude_text(Buffer *text, uint32_t which, Dialect dialect);

/* The releases that have a declaration of one's Prelude, by its index there, just as it is. */
Dialects prelude_releases_at(Dialect dialect, uint32_t declaration);

/* The releases whose Prelude declares a value, a type or a constructor. */
Dialects prelude_releases_with(const char *name);

#endif
