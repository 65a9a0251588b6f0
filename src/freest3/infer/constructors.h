/* The types of constructors. */
#ifndef FREEST3_INFER_CONSTRUCTORS_H
#define FREEST3_INFER_CONSTRUCTORS_H

#include "freest3/infer/state.h"

/* Gives those of the datatype with that TypeName their types. */
void infer_constructors(Inference *in, uint32_t index, bool recursive);

TypeId constructor_field(Inference *in, const Value *constructor, uint32_t position);

/* Keeps every field unrestricted, where that is possible. */
void hold_fields(Inference *in, const Value *constructor, Cause cause, NodeId node);

#endif
