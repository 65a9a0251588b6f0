/* The least and the greatest kind that a run allows each site, and which of them it prefers. */
#ifndef REWRITE_BOUNDS_H
#define REWRITE_BOUNDS_H

#include "kinds/decision.h"

/* The bounds before anything is widened. */
void bounds_narrow(Decision *decision);

/* From the solution under those, the bounds for widening. Returns false if nothing may widen. */
bool bounds_widen(Decision *decision);

/* From a solution, the prekinds that a second run would start from, once it is written. */
void bounds_as_written(Decision *decision);

#endif
