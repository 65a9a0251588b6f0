/* A pattern's parts have the kinds that unfolding its type shows. */
#ifndef FREEST5_INFER_PATTERNS_H
#define FREEST5_INFER_PATTERNS_H

#include "freest5/infer/checker.h"

/* Brings the pattern's variables into scope. */
void check_pattern(Checker *c, NodeId node, TypeId type);

#endif
