/* A sequence or a choice is A if any of its parts is, so a demand for A leaves the solver a
 * choice. So does a demand that a sequence be *, if its first part could be what closes it. Here
 * "closed" is the lowest level of either order.
 *
 * The solver lowers a declaration if it can, or else the last part that can fall, and at the end
 * takes back every lowering that later ones made needless. No variable of the result can rise on
 * its own. */
#ifndef KINDS_CHOICES_H
#define KINDS_CHOICES_H

#include "kinds/propagation.h"

typedef struct {
    bool *closed;           /* by term: it is A as things stand */
    bool *tentative;        /* by term: it is A only because of a choice */
    bool *cheap;            /* by term: it can be A with no binder falling */
    uint32_t settled, seen; /* how much of `pending` and of `fallen` has been dealt with */
    Indices stack;
} Choices;

void choices_make(Solver *solver, Choices *choices);
void choices_finish(Solver *solver, Choices *choices);

#endif
