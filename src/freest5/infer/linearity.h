/* Answers about linear values that are captured or dropped, for a checker that has `advice`. */
#ifndef FREEST5_INFER_LINEARITY_H
#define FREEST5_INFER_LINEARITY_H

#include "freest5/infer/checker.h"

/* Makes a chain of arrows, or of `forall`s, remember where they are written in that node. */
SELDOM_CALLED void place_arrows(Checker *c, TypeId type, NodeId node);

/* Each answers the inquiries about that place, if there are any. */
SELDOM_CALLED void answer_on_use(Checker *c, uint32_t variable, Span use);
SELDOM_CALLED void answer_on_drop(Checker *c, TypeId type, Cause cause, Span span);

#endif
