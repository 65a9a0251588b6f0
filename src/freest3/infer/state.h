/* What every part of constraint generation works on. Private to freest3/infer/. */
#ifndef FREEST3_INFER_STATE_H
#define FREEST3_INFER_STATE_H

#include "compilers/evidence.h"
#include "freest3/syntax/patterns.h"
#include "freest3/types/head.h"
#include "freest3/types/scope.h"
#include "frontend/usage.h"

typedef struct Inference Inference;

/* A type's kind, as terms of the constraint system. */
typedef struct {
    Term multiplicity;
    Term prekind;  /* by the compilers' rule: a choice is A if any branch is */
    Term exact;    /* by the documented one: a choice is A if all branches are */
    uint32_t dual; /* among the known duals, plus one */
    bool endless;  /* every path comes to a recursion variable */
    bool ends;     /* every path comes to End or a variable, as `new` needs in 3.0 */
    bool lopsided; /* its dual may have another kind, as `dualof a` is 1S whatever `a` is */
} TypeKind;

typedef struct {
    TypeKind own, dual;  /* what the rest of the program sees, once `done` */
    struct Frame *frame; /* while an expansion is inside it */
    bool done, fields_held;
} NameKind;

typedef struct {
    Term multiplicity; /* of its type; unrestricted once that has been demanded */
    uint32_t variable; /* its entry among the variables, while a function that uses it is checked */
    uint32_t used_in;  /* the last program that was found to use it */
    uint32_t last_clause; /* in the unit that is being checked; an index plus one */
    bool has_body;
} ValueState;

/* A local variable, or a top-level value that might be linear. */
typedef struct {
    Name name;
    TypeId type;
    uint32_t value;  /* if it is top-level */
    uint32_t hidden; /* the variable that the name meant before */
    TokenId binding;
} Variable;

typedef struct {
    TypeId type;
    NodeId node;
} Typed;

/* An `if` or a guard whose other branch, the rest of its block, is being checked. */
typedef struct {
    Fork fork;
    uint32_t locals;
    Typed taken;
    NodeId otherwise;
} OpenBranch;

/* A clause, or an arm of a `case` or a `match`. */
typedef struct {
    NodeId node;
    uint32_t declaration;
    bool reached; /* there is a value that no earlier row matches */
} Row;

/* What a variable in a pattern stands for, on the ways to its row: one of these, or both. */
enum {
    MATCHED_WHOLE = 1,
    MATCHED_APART = 2
};

typedef struct {
    uint32_t value;
    Span span;
} TopLevelUse;

/* What the end of each program goes through, of one unit. */
typedef struct {
    Array(TopLevelUse) uses; /* each function's one use of a value that might be linear */
    Indices unsettled;       /* its own such values, once `is_listed` */
    uint32_t exported;       /* how many of those, the first, a library has left unused */
    bool is_listed;
} TopLevelUses;

struct Inference {
    Scope scope;
    Constraints *system;
    Evidence *evidence;
    Dialect dialect;
    bool trace_names;

    Array(TypeKind) kinds;    /* by TypeId; it may lag behind the types */
    Array(NameKind) names;    /* by TypeName */
    Array(ValueState) values; /* by Value */
    Array(TopLevelUses) uses; /* by Unit */
    Array(TypeKind) duals;
    Array(struct Frame *) rec_frames; /* by Binder, while an expansion is inside its `rec` */

    /* While a function is checked. */
    uint32_t function;
    Array(Variable) variables; /* 0 is unused */
    Indices locals;            /* those in scope */
    Usage usage;               /* of the same variables */
    uint32_t unreachable;      /* how many rows that nothing reaches are around this place */
    Array(Typed) stack;        /* arguments, parameters and operands that are waiting */
    Array(OpenBranch) branches;
    Array(Row) rows;
    Array(uint8_t) matched; /* by node of the current unit; 0 counts as MATCHED_WHOLE */
};

static inline Types *types_of(Inference *in)
{
    return &in->scope.types;
}

static inline Span span_of(const Inference *in, NodeId node)
{
    return node_span(in->scope.tree, node);
}

static inline Span type_span(Inference *in, const Tree *tree, TypeId type)
{
    return node_span(tree, type_at(types_of(in), type)->node);
}

static inline uint32_t start_of(const Inference *in, NodeId node)
{
    return node_start(in->scope.tree, node);
}

static inline const Member *member_of_name(const Inference *in, const TypeName *name)
{
    return &in->scope.units.items[name->unit].member;
}

static inline const Tree *tree_of_name(const Inference *in, const TypeName *name)
{
    return &member_of_name(in, name)->module->tree;
}

#endif
