/* How variables are used. A value that is not used exactly once on every path must have an
 * unrestricted type.
 *
 * The paper returns a set of used variables from every expression, and applies Weaken and Merge
 * to those sets. Here each variable has one flag instead, which a trail undoes between branches.
 * A variable leaves the trail as soon as it must be unrestricted, so the work stays linear. */
#ifndef FRONTEND_USAGE_H
#define FRONTEND_USAGE_H

#include "kinds/constraints.h"

/* The uses of one variable. */
typedef struct {
    Term multiplicity; /* unrestricted once that has been demanded: there is no more to learn */
    bool used;         /* on the current path */
    bool spent;        /* a pattern has taken its value apart, so any use is a second one */
    bool outermost;    /* it is older than everything local, whenever its entry was made */
    uint32_t unsolved; /* if not 0, its type, whose multiplicity is not yet known for sure */
    Span use;
} Tally;

/* A type that must fit a multiplicity, once more is known. Both are the front end's own numbers. */
typedef struct {
    uint32_t type, ceiling; /* a ceiling of 0 is * */
    Span span;
    uint32_t related;
    Cause cause;
} Limit;

/* The innermost unrestricted function around the current expression. */
typedef struct {
    uint32_t variables; /* using one that is older than this captures it; 0 outside all functions */
    uint32_t start;     /* its offset */
    Cause cause;
} Closure;

/* A point where paths divide. */
typedef struct {
    uint32_t variables;     /* how many there were: later ones are a branch's own */
    uint32_t start, common; /* this part of the trail was used by every branch so far */
    uint32_t first_branch;  /* its offset plus one, once it has ended */
} Fork;

typedef struct {
    Constraints *system;
    Array(Tally) tallies; /* by variable; 0 is unused */
    Indices trail;        /* the variables used on the current path */
    Closure closure;
    Array(Limit) limits; /* for the front end to take: what settling an unsolved variable leaves */
} Usage;

/* Forgets every variable. */
void usage_reset(Usage *usage);
void usage_free(Usage *usage);

/* Forgets the variables from `first` on, which were added since the trail had that length. */
void usage_forget(Usage *usage, uint32_t first, uint32_t trail_length);

static inline bool usage_is_settled(const Usage *usage, uint32_t variable)
{
    return usage->tallies.items[variable].multiplicity == TERM_UNRESTRICTED;
}

/* Requires an unsettled variable to be unrestricted. `related` is a second place, or 0. */
void usage_settle(Usage *usage, uint32_t variable, Cause cause, Span span, uint32_t related);

/* One use of an unsettled variable. */
void usage_count(Usage *usage, uint32_t variable, Span span);

/* The function that begins at that offset is unrestricted, so it may run many times. */
static inline void usage_enter_closure(Usage *usage, uint32_t start, Cause cause)
{
    usage->closure = (Closure){usage->tallies.count, start, cause};
}

Fork usage_fork(const Usage *usage);

/* `start` is the offset of the branch. */
void usage_end_branch(Usage *usage, Fork *fork, uint32_t start);
void usage_join(Usage *usage, const Fork *fork);

#endif
