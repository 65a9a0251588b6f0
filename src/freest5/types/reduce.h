/* Substitution, and head normal forms. */
#ifndef FREEST5_TYPES_REDUCE_H
#define FREEST5_TYPES_REDUCE_H

#include "freest5/types/type.h"

/* The body of a binder, with a closed term for its variable. */
TypeId binder_open(Store *store, TypeId binder, TypeId argument);

/* The same with a new variable, of the binder's kind. `variable` gets it. */
TypeId binder_open_fresh(Store *store, TypeId binder, TypeId *variable);

/* The body of a `forall` and of those directly inside it, with a new open meta for each variable.
 * It stops before a binder of an arrow kind. The metas are added to `metas`. */
TypeId binders_instantiate(Store *store, TypeId forall, Indices *metas);

/* The same with a new variable for each of them, without stopping. Pushes each variable, and then
 * its binder's multiplicity. */
TypeId binders_open_fresh(Store *store, TypeId forall);

/* The term with its solved metas replaced throughout. */
TypeId with_solutions(Store *store, TypeId type);

/* Whether the term has a meta that can still be solved. */
bool has_open_meta(Store *store, TypeId type);

/* Whether a meta is in the term, or in anything that its metas are taken for. */
bool has_meta(Store *store, TypeId type, TypeId meta);

/* One step for an alias, or for an application of one or of an operator. Otherwise 0. */
TypeId reduct(Store *store, TypeId type);

/* Makes an alias cheap to unfold at each use. Its wide tuples and choices keep their arguments
 * beside them, to be filled in one part at a time, and it skips the aliases that only pass on. */
void alias_define(Store *store, uint32_t name, TypeId body);

/* An unfilled part of a tuple or a choice, with any such arguments. */
TypeId part_filled(Store *store, TypeId whole, TypeId part);

static inline TypeId part_at(Store *store, TypeId whole, uint32_t position)
{
    return part_filled(store, whole, unfilled_part_at(store, whole, position));
}

/* The term, or if it is DELAYED, all the parts that it stands for. */
static inline TypeId undelayed(Store *store, TypeId type)
{
    return term_at(store, type)->flavour & DELAYED ? reduct(store, type) : type;
}

/* A type is `type ; rest`, or `Dual type ; rest`. For any but a session, `rest` is Skip. */
typedef struct {
    TypeId type, rest;
    bool dual;
} Head;

/* The slow path of the two below. */
Head find_head(Store *store, TypeId type, bool unfolds);

static inline bool is_own_head(const Store *store, TypeId type)
{
    TypeTag tag = tag_of(store, type);
    return tag != TYPE_META && tag != TYPE_NAME && tag != TYPE_APPLY && tag != TYPE_SEQUENCE &&
           tag != TYPE_DUAL;
}

/* Unfolds aliases, applies operators, pushes Dual inward and reassociates ';', until the first
 * constructor shows. An alias that never comes to one is the Void of its own kind. */
static inline Head head_of(Store *store, TypeId type)
{
    return is_own_head(store, type) ? (Head){type, THE_SKIP, false} : find_head(store, type, true);
}

/* The same, but it stops at an alias. */
static inline Head folded_head_of(Store *store, TypeId type)
{
    return is_own_head(store, type) ? (Head){type, THE_SKIP, false} : find_head(store, type, false);
}

/* What is applied, if the term is an application; otherwise the term. */
static inline TypeId operator_of(const Store *store, TypeId type)
{
    while (tag_of(store, type) == TYPE_APPLY) {
        type = part_of(store, type, 0);
    }
    return type;
}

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
