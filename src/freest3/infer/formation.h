/* What a written type demands of its parts: the side conditions of the paper's rules CG-*. */
#ifndef FREEST3_INFER_FORMATION_H
#define FREEST3_INFER_FORMATION_H

#include "freest3/infer/state.h"

/* For the consecutive parts of one written type. */
void require_formed(Inference *in, const Tree *tree, TypeId first, TypeId last,
                    bool in_type_declaration);

/* Lowers a type and makes those demands. */
TypeId infer_written_type(Inference *in, NodeId node);

/* The same for a signature, whose free variables are the unknowns from `first_free` on. */
TypeId infer_signature(Inference *in, NodeId signature, uint32_t first_free);

#endif
