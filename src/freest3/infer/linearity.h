/* Answers about linear values that are captured or dropped, for an inference that has `advice`. */
#ifndef FREEST3_INFER_LINEARITY_H
#define FREEST3_INFER_LINEARITY_H

#include "freest3/infer/state.h"

/* Each answers the inquiries about that place, if there are any. */
SELDOM_CALLED void advise_on_use(Inference *in, const Variable *variable, TokenId use);
SELDOM_CALLED void advise_on_drop(Inference *in, TypeId type, Cause cause, Span span);

/* A parameter that is captured, whether or not it is used. */
SELDOM_CALLED void advise_on_parameter(Inference *in, NodeId pattern, NodeId clause);

#endif
