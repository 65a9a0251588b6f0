/* What every part of constraint generation works on. Private to freest5/infer/. */
#ifndef FREEST5_INFER_CHECKER_H
#define FREEST5_INFER_CHECKER_H

#include "compilers/evidence.h"
#include "freest5/syntax/nodes.h"
#include "freest5/types/environment.h"
#include "freest5/types/reduce.h"
#include "frontend/usage.h"

/* An expression or a pattern, with its type. An argument has a type of 0 until it is checked. */
typedef struct {
    TypeId type;
    NodeId node;
} Typed;

/* variables.c */

/* A value or a constructor. Its uses are the Tally with the same index. */
typedef struct {
    TypeId type;
    TypeId multiplicity; /* if that has variables in it, which a Tally cannot express; else 0 */
    Span binding;
    TypeId datatype; /* for a constructor */
    NodeId unread;   /* the SIGNATURE of a built-in value that has not been used yet */
} Variable;

/* A function or a guard around the current expression. */
typedef struct {
    Closure closure;
    TypeId multiplicity;
} Enclosure;

/* definitions.c */
typedef struct {
    TypeId type;
    NodeId name;
    uint32_t variable; /* in a `mutual` block, it has one from the start */
    bool defined;
} Signature;

/* quick_look.c and matching.c */

/* An argument that waits until all that can be solved is. */
typedef struct {
    TypeId expected;
    Typed argument;
} Deferred;

typedef struct {
    TypeId expected, actual;
    bool supposed; /* the two need not be equal for the whole to be, so a mismatch shows nothing */
} Pairing;

/* A type that must fit a kind, once their metas are solved. */
typedef struct {
    TypeId type, kind;
    NodeId node;
    Cause cause;
} Demand;

typedef struct {
    Store store;
    Bindings bindings;
    Usage usage;
    Constraints *system;
    Evidence *evidence;
    Diagnostics *diagnostics;

    /* Where the checker is. */
    const Member *member;
    const Tree *tree;
    const Member *built_in;

    Array(Variable) variables; /* 0 is unused */
    Indices in_scope;          /* those that must be used before their scope ends */
    Array(Enclosure) enclosures;
    Array(Signature) signatures; /* 0 is unused */
    uint32_t block;              /* the first signature that a pattern may be for; or 0 for none */
    Array(Typed) arguments;      /* a stack */

    Indices open; /* the metas of unfinished applications */
    Array(Deferred) deferred;
    Array(Demand) demands;
    Array(Pairing) pairings; /* those that a match has yet to walk */
    Array(Pairing)
        solutions; /* its metas and their types; as in the compiler, none counts until the end */
    bool settles_demands; /* they are being turned into constraints */

    NodeId free_in; /* the signature that is being read, which binds its free variables; or 0 */
    Indices free;   /* those found so far */
    bool
        repeats_free; /* some signature has a free variable twice, which the snapshot binds apart */
    Span untyped;     /* the first place whose type could not be worked out; if any */
} Checker;

static inline void move_to_member(Checker *c, const Member *member)
{
    c->member = member;
    c->tree = &member->module->tree;
}

static inline Span place_of(const Checker *c, NodeId node)
{
    return node_span(c->tree, node);
}

static inline Quote quote_of(const Checker *c, NodeId node)
{
    return span_quote(place_of(c, node));
}

#define report_error(c, node, ...) \
    diagnose((c)->diagnostics, SEVERITY_ERROR, place_of(c, node), __VA_ARGS__)

/* Without the type of this node, no edit to the program is known to be safe. */
static inline TypeId give_up(Checker *c, NodeId node)
{
    if (c->untyped.source == NULL) {
        c->untyped = place_of(c, node);
    }
    return THE_ERROR;
}

#endif
