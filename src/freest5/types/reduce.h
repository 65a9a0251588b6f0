/* Substitution, and head normal forms. */
#ifndef FREEST5_TYPES_REDUCE_H
#define FREEST5_TYPES_REDUCE_H

#include "freest5/types/type.h"

/* The body of a binder, with a closed term for its variable. */
TypeId binder_open(Store *store, TypeId binder, TypeId argument);

/* The same with a new variable, of the binder's kind. `variable` gets it. */
TypeId binder_open_fresh(Store *store, TypeId binder, TypeId *variable);

/* The term with its solved metas replaced throughout. */
TypeId with_solutions(Store *store, TypeId type);

/* Whether the term has a meta that can still be solved. */
bool has_open_meta(Store *store, TypeId type);

/* Whether a meta is in the term, or in anything that its metas are taken for. */
bool has_meta(Store *store, TypeId type, TypeId meta);

/* A type is `type ; rest`, or `Dual type ; rest`. For any but a session, `rest` is Skip. */
typedef struct {
    TypeId type, rest;
    bool dual;
} Head;

/* Unfolds aliases, applies operators, pushes Dual inward and reassociates ';', until the first
 * constructor shows. An alias that never comes to one is Void. */
Head head_of(Store *store, TypeId type);

/* The same, but it stops at an alias. */
Head folded_head_of(Store *store, TypeId type);

/* What is applied, if the term is an application; otherwise the term. */
TypeId operator_of(const Store *store, TypeId type);

static inline bool is_alias(const Store *store, TypeId type)
{
    TypeId applied = operator_of(store, type);
    return tag_of(store, applied) == TYPE_NAME && name_of(store, applied)->body != 0;
}

static inline bool head_is_outward(const Store *store, Head head)
{
    return ((term_at(store, head.type)->flavour & OUTWARD) != 0) != head.dual;
}

/* What follows the head of a session, if `continuation` is what follows within that head. */
static inline TypeId head_continued(Store *store, Head head, TypeId continuation)
{
    return make_sequence(store, head.dual ? make_dual(store, continuation) : continuation,
                         head.rest);
}

static inline TypeId head_whole(Store *store, Head head)
{
    return head_continued(store, head, head.type);
}

#endif
