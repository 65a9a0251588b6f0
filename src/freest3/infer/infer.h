/* Constraint generation: the paper's rules, and the additions that make them sound for the whole
 * language. man/freest-kinds.7 lists both. */
#ifndef FREEST3_INFER_INFER_H
#define FREEST3_INFER_INFER_H

#include "freest3/types/scope.h"
#include "kinds/constraints.h"

typedef struct Inference Inference;

/* Constraints go to `system`. Errors of scope and of shape, and notes, go to `diagnostics`.
 * With `trace_names`, chains of reasons pass through the names of types, which is slower. */
Inference *inference_new(Constraints *system, Lexicon *lexicon, Diagnostics *diagnostics,
                         bool trace_names);
void inference_free(Inference *in);

/* Adds the constraints of one program, whose main file is the last member. Each member's sites
 * must be in the system already, and none may have a syntax error. */
void infer_program(Inference *in, Member *const *members, uint32_t count);

#endif
