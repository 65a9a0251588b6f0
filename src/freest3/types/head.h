/* Head normal form: what a value of a type can do next. */
#ifndef FREEST3_TYPES_HEAD_H
#define FREEST3_TYPES_HEAD_H

#include "freest3/types/type.h"

typedef struct {
    TypeId type; /* never a sequence, a dual, a shared channel, a `rec` or a name */
    bool dual;   /* `type` stands under an odd number of `dualof`s */
    TypeId rest; /* the session that follows it */
} Head;

/* The slow path of type_head. */
Head type_unfolded_head(Types *types, TypeId type);

/* Unfolds names and `rec`s, drops leading Skips and pushes `dualof` inward, only as far as needed.
 */
static inline Head type_head(Types *types, TypeId type)
{
    TypeTag tag = type_tag(types, type);
    return tag == TYPE_ARROW || tag == TYPE_PAIR || tag == TYPE_FORALL
               ? (Head){type, false, THE_SKIP_TYPE}
               : type_unfolded_head(types, type);
}

/* The same, but it stops at a `rec` or at a name that is recursive. */
Head type_first_name(Types *types, TypeId type);
bool head_is_folded(const Types *types, Head head);

/* Whether the head is a message or a choice that goes the given way. */
bool head_is(const Types *types, Head head, TypeTag tag, int flow);

/* The session that is left after a branch of a choice. Returns false if there is no such label. */
bool head_branch(Types *types, Head head, Name label, TypeId *continuation);

/* Such as "a pair", for errors. */
const char *head_description(const Types *types, Head head);

#endif
