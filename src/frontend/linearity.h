/* Answers about linear values that are captured or dropped. See kinds/advice.h. */
#ifndef FRONTEND_LINEARITY_H
#define FRONTEND_LINEARITY_H

#include "kinds/advice.h"

enum {
    CAPTURE_LIMIT = 32 /* for the uses of a variable that are looked into, and for their arrows */
};

/* One use of a variable from outside a function. */
typedef struct {
    Inquiry *inquiry;  /* NULL if there is none about that variable */
    const char *arrow; /* the linear one, as the language spells it */
} Capture;

Capture capture_find(const Advice *advice, Cause cause, Span use, Span binding, const char *arrow);

/* The function at `place` must turn linear, and so must the `arrow` of its type. That has no source
 * if it is not written. */
void capture_by_clause(Capture capture, Span place, Span arrow);

/* The same for a lambda, which has an arrow of its own. `expected` is that of the type that it must
 * have, or has no source if that may stay. `split` is the parameter at which the capture begins, or
 * has no source if that is the first. */
void capture_by_lambda(Capture capture, Span arrow, Span expected, Span split);

/* What is left of a value where it is dropped. */
typedef struct {
    Buffer type;
    Buffer unfolded;  /* for a channel, the type with its next step showing; otherwise empty */
    const char *call; /* the function that ends it, if that is all that is left */
} Leftover;

/* Frees the leftover. */
void advise_drop(Inquiry *inquiry, Leftover *leftover);

#endif
