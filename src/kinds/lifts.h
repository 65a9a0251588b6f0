/* A constructor's arrow is linear if any field before it is, so a demand that it be linear leaves
 * the solver a choice. Any field that can rise will do, since no upper bound depends on another. */
#ifndef KINDS_LIFTS_H
#define KINDS_LIFTS_H

#include "kinds/propagation.h"

/* Fills in `lifts`, or adds conflicts. */
void lifts_choose(Solver *solver);

#endif
