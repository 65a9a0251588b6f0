/* From written types, kinds and multiplicities to terms, with what each demands of its parts. */
#ifndef FREEST5_INFER_WRITTEN_H
#define FREEST5_INFER_WRITTEN_H

#include "freest5/infer/checker.h"

TypeId read_multiplicity(Checker *c, NodeId node);
TypeId read_kind(Checker *c, NodeId node);
TypeId read_type(Checker *c, NodeId node);

/* The same, for a type argument, which may be an operator. */
TypeId read_argument(Checker *c, NodeId node);

/* The same, for a place where values of the type are meant. */
TypeId read_proper_type(Checker *c, NodeId node);

/* The same, for a field or a part of a tuple, a list or a quantifier. */
TypeId read_operand(Checker *c, NodeId node);

/* The first unknown of the site at a NAME. */
uint32_t unknown_at(const Checker *c, NodeId name);

static inline const Site *site_of(const Checker *c, uint32_t unknown)
{
    return c->system->unknowns.items[unknown].site;
}

/* The kind of one NAME of a BINDER, written or not. */
TypeId read_binder_kind(Checker *c, NodeId binder, NodeId name);

/* Brings a type variable or a multiplicity variable into scope. */
void bind_variable(Checker *c, NodeId name, TypeId variable);

/* The same with a new type variable, or with a kind of 0, a multiplicity variable. */
TypeId bind_variable_of_kind(Checker *c, NodeId name, TypeId kind);

#endif
