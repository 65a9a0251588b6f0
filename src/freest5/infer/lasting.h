/* The new checker lets what a call leaves unsolved outlive it. The first use that shows a type
 * argument fixes it, and whatever stays unsolved becomes * if its value is copied or dropped. So
 * what is asked of such a value has to wait until all its uses have been seen. */
#ifndef FREEST5_INFER_LASTING_H
#define FREEST5_INFER_LASTING_H

#include "freest5/infer/checker.h"

/* The slow path of the next. */
bool make_metas_last(Checker *c, TypeId type);

/* Whether the type has metas that a later use may settle. From now on, one may. */
static inline bool outlives_its_call(Checker *c, TypeId type)
{
    return (term_at(&c->store, type)->mask & HAS_META) && make_metas_last(c, type);
}

static inline void limit_later(Checker *c, TypeId type, TypeId ceiling, Cause cause, Span span)
{
    array_push(&c->usage.limits, (Limit){type, ceiling, span, 0, cause});
}

/* Turns the limits into constraints. This must come before the demands that they bear on. */
void limits_settle(Checker *c);

#endif
