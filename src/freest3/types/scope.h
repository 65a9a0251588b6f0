/* What names mean. A program is a main file and all that it imports, and its top-level names
 * share one space.
 *
 * One scope serves several programs in turn. A module that they share is analysed for the first,
 * and the result is reused wherever its names would mean the same again. */
#ifndef FREEST3_TYPES_SCOPE_H
#define FREEST3_TYPES_SCOPE_H

#include "freest3/syntax/nodes.h"
#include "freest3/types/type.h"
#include "frontend/misspelling.h"
#include "language/module.h"

/* One analysis of a module. */
typedef struct {
    Member member;
    uint32_t first_value, end_value, first_name, end_name;
    Indices borrows;      /* the units whose names it uses */
    uint32_t borrowed_by; /* the last unit to note that it uses this one */
    uint32_t position;    /* among the units of the last program that it was part of */
    bool is_present;      /* in the current program */
} Unit;

/* A function or a constructor. */
typedef struct {
    Name name;
    uint32_t unit, declaration;
    NodeId node; /* its NAME or CONSTRUCTOR */
    TypeId type;
    uint32_t datatype;                 /* for a constructor, a TypeName's index; else 0 */
    uint32_t first_field, field_count; /* among the parts */
} Value;

/* Each is an index, or 0 for none. */
typedef struct {
    Name name;
    uint32_t value, type_name, binder;
    uint32_t local; /* for infer/ to keep */
} Meaning;

typedef struct {
    Name name;
    uint32_t hidden; /* the binder that the name meant before */
} Shadow;

typedef struct {
    Types types;
    Diagnostics *diagnostics;
    Advice *advice;        /* or NULL */
    Namesakes namesakes;   /* empty until they are needed */
    Indices namesake_ends; /* how many there are before the first unit, and after each */
    Lexicon *lexicon;      /* its notes index `meanings` */
    Array(Meaning) meanings;
    Array(Shadow) shadows;
    Array(Unit) units;   /* 0 is unused */
    Array(Value) values; /* 0 is unused */

    uint32_t program;
    Indices present; /* the units of the current program */
    uint32_t closed; /* how many of those, the first, borrow from none after them */
    bool has_repeats;
    uint32_t first_fresh; /* units from this one on are still to be analysed */

    /* Where the analysis is. */
    uint32_t unit, declaration;
    const Tree *tree;
    Indices operands; /* scratch space, used as a stack */
} Scope;

void scope_init(Scope *scope, Lexicon *lexicon, Diagnostics *diagnostics);
void scope_free(Scope *scope);

/* Gives the top-level names of a program their meanings, and reports those declared twice. The
 * first `kept` members are those of the program before, and keep theirs. */
void scope_enter_program(Scope *scope, Member *const *members, uint32_t count, uint32_t kept);
void scope_leave_program(Scope *scope);

void scope_move_to(Scope *scope, uint32_t unit, uint32_t declaration);

/* Valid until the next call. */
Meaning *scope_new_meaning(Scope *scope, Name name);

static inline Meaning *scope_meaning(Scope *scope, Name name)
{
    uint32_t note = scope->lexicon->notes.items[name];
    return note != 0 ? &scope->meanings.items[note - 1] : scope_new_meaning(scope, name);
}

/* These return 0 if there is none, and otherwise note that the current unit depends on it. */
uint32_t scope_find_value(Scope *scope, Name name);
uint32_t scope_find_type_name(Scope *scope, Name name);

/* The unknown of a BINDER node in the current declaration. */
uint32_t scope_unknown_of(const Scope *scope, NodeId binder);

/* Brings a type variable into scope, and returns the index of its binder. It stays in scope until
 * `shadows` is cut back to a length that it had before. */
uint32_t scope_bind_type_variable(Scope *scope, Binder binder);
void scope_unbind_type_variables(Scope *scope, uint32_t shadow_count);

/* Reports an error at a node of the current unit. */
#define scope_error(scope, node, ...) \
    diagnose((scope)->diagnostics, SEVERITY_ERROR, node_span((scope)->tree, node), __VA_ARGS__)

static inline Quote scope_quote(const Scope *scope, NodeId node)
{
    return span_quote(node_span(scope->tree, node));
}

#endif
