/* Values in scope, and what counts as a use of each. */
#ifndef FREEST5_INFER_VARIABLES_H
#define FREEST5_INFER_VARIABLES_H

#include "freest5/infer/checker.h"

typedef struct {
    uint32_t bindings, in_scope, enclosures;
    Closure closure;
} ScopeMark;

static inline ScopeMark scope_open(const Checker *c)
{
    return (ScopeMark){c->bindings.trail.count, c->in_scope.count, c->enclosures.count,
                       c->usage.closure};
}

/* Ends the names, functions and guards that began since the mark. */
void scope_close(Checker *c, ScopeMark mark);

/* Ends the values at the top level. Those that the next program could fail to use stay in scope. */
void scope_end_program(Checker *c);

/* A function or a guard begins: whatever it uses from outside must fit its multiplicity.
 * `parameter` is the one that comes next, with the type that the function must have there. */
void enclose(Checker *c, TypeId multiplicity, Cause cause, NodeId node, Typed parameter);

/* Brings a NAME into scope, and returns its variable. */
uint32_t bind_value(Checker *c, NodeId name, TypeId type);

/* A constructor is a value that need not be used. */
void bind_constructor(Checker *c, NodeId constructor, TypeId type, TypeId datatype);

/* Brings the names of a built-in SIGNATURE into scope. It is read only if one of them is used. */
void bind_built_in(Checker *c, NodeId signature);

/* The index of a name's signature, if that is `first_signature` or later and still awaits its
 * definition; otherwise 0. */
uint32_t claim_signature(Checker *c, NodeId name, uint32_t first_signature);

/* The type that a NAME's signature in the current block gives it, or 0. The signature is used up.
 */
TypeId take_signature(Checker *c, NodeId name);

/* One use of the name at a token. Returns its type. */
TypeId use_name(Checker *c, Name name, TokenId token);

static inline TypeId use_value(Checker *c, TokenId token)
{
    return use_name(c, token_name(c->tree, token), token);
}

/* The type without a use, or THE_ERROR if there is no such value. */
TypeId type_of_value(Checker *c, Name name);

void require_droppable(Checker *c, TypeId type, Cause cause, NodeId node);

#endif
