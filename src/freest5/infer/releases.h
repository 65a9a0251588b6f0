/* Signs that a program was written for another release, or for another Prelude than any here. */
#ifndef FREEST5_INFER_RELEASES_H
#define FREEST5_INFER_RELEASES_H

#include "freest5/infer/checker.h"

/* After the error that a value, a constructor or a type is not known. */
SELDOM_CALLED void explain_undefined(Checker *c, Name name, Span place);

/* After an error at an expression, which may be a call of a built-in value. */
SELDOM_CALLED void suspect_prelude(Checker *c, NodeId node);

/* After the error that a name is declared twice: the first may be one that other releases lack. */
static inline void suspect_repeat(Checker *c, Span first)
{
    c->laxer_in |= first.source->built_in ? IN_ALL : 0;
}

/* Counts a doubt if two types that must be equal plainly are not. That is no error, since equality
 * is the compiler's business, but it tells in which order a program takes its binders to be. */
void note_clash(Checker *c, TypeId expected, TypeId actual);

#endif
