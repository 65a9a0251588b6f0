/* What a type shows at its head, and the errors where that is not what is needed. */
#ifndef FREEST5_INFER_HEADS_H
#define FREEST5_INFER_HEADS_H

#include "freest5/infer/checker.h"

static inline bool has_direction(TypeTag tag)
{
    return tag == TYPE_MESSAGE || tag == TYPE_EXCHANGE || tag == TYPE_CHOICE || tag == TYPE_END;
}

static inline TypeTag shape_of(const Store *store, Head head)
{
    return tag_of(store, operator_of(store, head.type));
}

/* A meta may stand for any shape, even if it is applied, so for one this gives up instead. */
void report_shape(Checker *c, NodeId node, Head found, TypeTag wanted, bool outward);

/* Exposes the head that an expression or a pattern must have. If it has another, reports that and
 * returns false; likewise, but silently, if its type is not known. `flavour` is OUTWARD or 0, and
 * matters only for sessions. */
bool expose(Checker *c, Typed typed, TypeTag tag, unsigned flavour, Head *head);

/* The head, with what a frozen meta has been taken for in its place. */
Head likely_head(Checker *c, TypeId type);

#endif
