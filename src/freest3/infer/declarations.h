/* The kinds of declared types. A use of a name sees the kind of its body, not the declared one. */
#ifndef FREEST3_INFER_DECLARATIONS_H
#define FREEST3_INFER_DECLARATIONS_H

#include "freest3/infer/state.h"

/* Lowers and checks names that refer to one another. Those that they use must be done. */
void infer_type_group(Inference *in, const uint32_t *names, uint32_t count);

#endif
