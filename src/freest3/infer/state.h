/* What the parts of constraint generation share. Private to infer/. */
#ifndef FREEST3_INFER_STATE_H
#define FREEST3_INFER_STATE_H

#include "freest3/infer/infer.h"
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

typedef Array(TopLevelUse) TopLevelUses;

struct Inference {
    Scope scope;
    Constraints *system;
    Dialect dialect;
    bool trace_names;

    Array(TypeKind) kinds;    /* by TypeId; it may lag behind the types */
    Array(NameKind) names;    /* by TypeName */
    Array(ValueState) values; /* by Value */
    Array(TopLevelUses) uses; /* by Unit: each function's one use of a value that might be linear */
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

static inline uint32_t start_of(const Inference *in, NodeId node)
{
    return node_start(in->scope.tree, node);
}

/* type_rules.c: the kind of a type. */
void kinds_catch_up(Inference *in, TypeId last);

static inline const TypeKind *kind_of(Inference *in, TypeId type)
{
    if (type >= in->kinds.count) {
        kinds_catch_up(in, type);
    }
    return &in->kinds.items[type];
}

void kinds_compute(Inference *in, TypeId first, TypeId last);

/* The rules that expansion.c shares. */
TypeKind kind_of_variable(const Inference *in, uint32_t unknown);
TypeKind kind_of_dual_variable(void);
TypeKind kind_of_sequence(Inference *in, const TypeKind *first, const TypeKind *second);
TypeKind kind_of_empty_choice(void);
void kind_add_branch(Inference *in, TypeKind *choice, const TypeKind *branch);
TypeKind kind_of_recursion(const Inference *in, uint32_t unknown, TypeKind body, bool shared);

/* expansion.c */

/* The kind of a name of the group that is being inferred, or of its dual. It is worthless if the
 * steps run out. */
TypeKind expand_name(Inference *in, uint32_t index, bool dual, int64_t *steps_left);

/* Each `rec` of the dual is required to fit its kind. */
TypeKind kind_of_dual(Inference *in, TypeId session);

/* formation.c: what a written type demands of its parts. */

/* The body of a `rec` or of a name. */
typedef struct {
    TypeId body;
    TypeKind kind;
    uint32_t unknown;
    bool shared; /* it has the shape that *S turns into a shared channel */
} Definition;

bool is_message(const Types *types, TypeId type);
bool may_be_shared(const Unknown *unknown);
void note_shareable_recs(Inference *in, TypeId first, TypeId last);
void require_formed(Inference *in, const Tree *tree, TypeId first, TypeId last,
                    bool in_type_declaration);

/* Without a tree, the body is one that nobody wrote. */
void require_definition(Inference *in, const Tree *tree, Definition definition, Cause cause);

/* Lowers a type and does all of the above. */
TypeId infer_written_type(Inference *in, NodeId node);

/* The same for a signature, whose free variables are the unknowns from `first_free` on. */
TypeId infer_signature(Inference *in, NodeId signature, uint32_t first_free);

/* declarations.c: `type` and `data`. */
void infer_type_group(Inference *in, const uint32_t *names, uint32_t count);
TypeKind kind_of_name(Inference *in, uint32_t index);

static inline const Member *member_of_name(const Inference *in, const TypeName *name)
{
    return &in->scope.units.items[name->unit].member;
}

static inline const Tree *tree_of_name(const Inference *in, const TypeName *name)
{
    return &member_of_name(in, name)->module->tree;
}

/* constructors.c */
void infer_constructors(Inference *in, uint32_t index, bool recursive);
TypeId constructor_field(Inference *in, const Value *constructor, uint32_t position);
void hold_fields(Inference *in, const Value *constructor, Cause cause, NodeId node);

/* variables.c */
void require_unrestricted(Inference *in, TypeId type, Cause cause, NodeId node);
void variables_begin_function(Inference *in, uint32_t value);
void variables_end_function(Inference *in);
void variables_bind(Inference *in, NodeId node, TypeId type);
void variables_bind_spent(Inference *in, NodeId node, TypeId type, bool may_go_unused);
void variables_unbind(Inference *in, uint32_t local_count);
TypeId variables_use(Inference *in, Name name, TokenId token);
void variables_check_top_level(Inference *in, bool is_library);

/* expressions.c */
TypeId infer_expression(Inference *in, NodeId node);

/* Exposes the head that an expression must have. If it has another, reports that and returns
 * false; likewise, but silently, for the error type. `flow` matters for messages and choices. */
bool expect_head(Inference *in, Typed typed, TypeTag tag, int flow, Head *head);

/* calls.c: applications, operators and the special forms. */
TypeId infer_call(Inference *in, NodeId node);
TypeId infer_variable(Inference *in, NodeId node, uint32_t argument_count);

/* patterns.c: `case`, `match` and clauses. */
TypeId infer_case(Inference *in, NodeId node);
void infer_function(Inference *in, uint32_t value); /* its clauses are the rows */
TypeId infer_branch(Inference *in, Head choice, TokenId label);

/* matching.c */
#define NO_ROW UINT32_MAX

typedef struct {
    uint32_t leading_row; /* that of the first branch, whose type the whole has */
    bool gave_up;
} Matching;

/* Marks the rows from `first_row` on that are reached, and what their variables stand for. Fields
 * that a variable hides are required to be unrestricted. */
Matching match_rows(Inference *in, uint32_t first_row);

/* ties.c */

/* The two types must be equal. */
void tie_types(Inference *in, TypeId expected, Typed actual);

/* The same, but an unrestricted function will do where a linear one is expected. */
void tie_argument(Inference *in, TypeId expected, Typed actual);

#endif
