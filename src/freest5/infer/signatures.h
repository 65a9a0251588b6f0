/* The signatures of values, and the `forall` that their free variables get. */
#ifndef FREEST5_INFER_SIGNATURES_H
#define FREEST5_INFER_SIGNATURES_H

#include "freest5/infer/checker.h"

TypeId read_signature(Checker *c, NodeId signature);

#endif
