/* Constraint generation for FreeST 5. It checks types as far as kinds depend on them, in the
 * compiler's order. man/freest-kinds.7 lists the rules, and `Language` says what these promise. */
#ifndef FREEST5_INFER_PROGRAM_H
#define FREEST5_INFER_PROGRAM_H

#include "language/language.h"

void *checker_begin(InferenceSetup setup);
void check_program(void *inference, Turn turn);
void checker_end(void *inference);

#endif
