/* The compilers of 3.2 and 5 fill in omitted kinds by rules that miss some limits, such as a value
 * dropped on one path only. They can still be right, because the variable is also passed for a
 * narrow binder. Widening that binder would then break the program, so it stays as low as each
 * leaning variable that flows into it. The same goes for a recursive type that they take for * or
 * for A. */
#ifndef KINDS_LEANING_H
#define KINDS_LEANING_H

#include "kinds/propagation.h"

typedef struct {
    Level *limit;     /* by term: the lowest level of a leaning variable that flows into it */
    uint32_t *leaner; /* by term: that variable's unknown */
    uint32_t seen;    /* how much of `fallen` has been dealt with */
    Indices stack;
} Leaning;

/* Returns whether it lowered anything. */
bool leaning_hold(Solver *solver, Leaning *leaning);
void leaning_free(Leaning *leaning);

#endif
