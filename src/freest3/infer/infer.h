/* Constraint generation: the paper's rules, and the additions that make them sound for the whole
 * language. man/freest-kinds.7 lists both. `Language` says what these promise. */
#ifndef FREEST3_INFER_INFER_H
#define FREEST3_INFER_INFER_H

#include "language/language.h"

void *inference_begin(InferenceSetup setup);
void infer_program(void *inference, Turn turn);
void inference_end(void *inference);

#endif
