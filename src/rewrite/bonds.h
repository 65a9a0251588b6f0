/* The FreeST 5 compiler infers omitted kinds in ways that the constraints do not show. Once one of
 * them is written, it may no longer find the others, so some can only be written together. */
#ifndef REWRITE_BONDS_H
#define REWRITE_BONDS_H

#include "base/components.h"
#include "rewrite/inferred.h"

/* For each unknown, those whose kinds must be written if its own is. */
Lists bonds_find(const Decision *decision, const Inferred *inferred);

#endif
