/* How to go on from an error. Only a front end can say, and that takes more than a program without
 * errors should pay. So the conflicts of a system leave inquiries, and the program is inferred once
 * more to answer them. */
#ifndef KINDS_ADVICE_H
#define KINDS_ADVICE_H

#include "base/diagnostics.h"
#include "kinds/cause.h"

/* About a constraint that breaks. */
typedef struct {
    Span span;
    Cause cause;

    /* The answer, if there is one. */
    Buffer ending; /* for the message of the error */
    Diagnostics details;
    Span binding; /* of the variable that is captured, whose later uses belong here too */
    uint32_t uses;
} Inquiry;

/* Zeroed, it has no inquiries. */
typedef struct {
    Array(Inquiry) inquiries;
    uint32_t searches; /* how many misspelt names have been looked into */
} Advice;

static inline bool is_same_place(Span first, Span second)
{
    return first.source == second.source && first.start == second.start && first.end == second.end;
}

/* Returns NULL if there is none. */
Inquiry *advice_find(const Advice *advice, Cause cause, Span span);

/* The same, but it makes one if need be. The result is valid until the next call. */
Inquiry *advice_ask(Advice *advice, Cause cause, Span span);

/* Whether the inquiry has a detail at that place. */
bool inquiry_points_at(const Inquiry *inquiry, Span span);

/* Whether it has replacements, and an earlier inquiry has them all. */
bool advice_is_repeated(const Advice *advice, const Inquiry *inquiry);

void advice_free(Advice *advice);

#endif
