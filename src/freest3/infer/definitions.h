/* What the body of a `rec` or of a name demands of its kind. */
#ifndef FREEST3_INFER_DEFINITIONS_H
#define FREEST3_INFER_DEFINITIONS_H

#include "freest3/infer/state.h"

/* The body of a `rec` or of a name. */
typedef struct {
    TypeId body;
    TypeKind kind;
    uint32_t unknown;
    bool shared; /* it has the shape that *S turns into a shared channel */
} Definition;

/* Without a tree, the body is one that nobody wrote. */
void require_definition(Inference *in, const Tree *tree, Definition definition, Cause cause);

bool is_message(const Types *types, TypeId type);

/* Whether its kind is omitted, or is the *S that makes a shared channel. */
bool may_be_shared(const Unknown *unknown);

/* Marks the `rec`s among consecutive types that have the shape of a shared channel. */
void note_shareable_recs(Inference *in, TypeId first, TypeId last);

#endif
