/* What every part of constraint generation works on. Private to freest5/infer/. */
#ifndef FREEST5_INFER_CHECKER_H
#define FREEST5_INFER_CHECKER_H

#include "compilers/evidence.h"
#include "freest5/syntax/features.h"
#include "freest5/syntax/free_variables.h"
#include "freest5/types/environment.h"
#include "freest5/types/reduce.h"
#include "frontend/misspelling.h"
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
    TypeId datatype;   /* for a constructor */
    NodeId unread;     /* the SIGNATURE of a built-in value that has not been used yet */
    Dialects releases; /* for a built-in value that has: those that give it this type */
} Variable;

typedef struct {
    uint32_t variable;
    NodeId signature;
} BuiltInRead;

/* A function or a guard around the current expression. */
typedef struct {
    Closure closure;
    TypeId multiplicity;
    NodeId function, parameter; /* the second may be 0 */
    TypeId type;                /* the arrow or the `forall` that it must have, or 0 */
} Enclosure;

/* The innermost operator section around the current expression. */
typedef struct {
    uint32_t variables; /* how many are older than it; 0 outside all sections */
    bool follows_kind;  /* it is as linear as some site's kind, which a Tally cannot express */
} Section;

/* linearity.c */
typedef struct {
    Span place;
    bool is_unrestricted; /* as it is written, before any variable is replaced */
} WrittenArrow;

/* site_kinds.c: a multiplicity variable that has been given a name. */
typedef struct {
    Name name;
    TypeId variable;
    Span place;
} Multiplicity;

/* inequalities.c: `lower <: upper`, until it is known which variables a follower may follow. */
typedef struct {
    TypeId lower, upper;
    Cause cause;
    Span span;
} Inequality;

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
    const Member *member;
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
    Array(BuiltInRead) built_ins_read;
    Array(Enclosure) enclosures;
    Section section;
    Array(Signature) signatures; /* 0 is unused */
    uint32_t block;              /* the first signature that a pattern may be for; or 0 for none */
    bool after_mutual;           /* some file so far has such a block at its top level */
    Array(Typed) arguments;      /* a stack */

    Array(Multiplicity) multiplicities; /* those in scope, and perhaps some that no longer are */
    Array(Inequality) inequalities;
    Array(Demand) undecided; /* pairs of kinds, of which neither had a shape yet */
    bool has_huge_kind;
    bool has_type_errors; /* so values are not checked */

    NodeId seen_twice; /* an argument's tuple, or a part of one: both its types count */
    Indices open;      /* the metas of unfinished applications */
    Array(Deferred) deferred;
    Array(Demand) demands;
    Array(Pairing) pairings; /* those that a match has yet to walk */
    Array(Pairing)
        solutions; /* its metas and their types; as in the compiler, none counts until the end */
    bool settles_demands; /* they are being turned into constraints */

    bool has_lasting_metas; /* a value at the top level has some, so all demands wait for the end */
    bool shows_metas;       /* such a value has any at all, which its uses may change */

    FreeVariables free; /* of the signature last read */
    bool repeats_free;  /* some signature has one twice, which the snapshot binds apart */
    Span untyped;       /* the first place whose type could not be worked out; if any */

    Namesakes namesakes;    /* empty until they are needed */
    uint32_t namesakes_end; /* the first declared name that they may lack */

    Advice *advice; /* the next two are empty without it */
    Array(WrittenArrow) arrows;
    Indices variable_names; /* by number, or 0 */

    /* For the member that is being checked, as in a Member. */
    Dialects differs_in, laxer_in;
    uint32_t doubts;
    bool looks_for_clashes; /* another release would bind some free variables in another order */
} Checker;

static inline void move_to_member(Checker *c, const Member *member)
{
    c->member = member;
    c->tree = &member->module->tree;
}

/* Whether the release has a feature on which the constraints here depend. */
static inline bool depends_on(Checker *c, Feature feature)
{
    c->differs_in |= unlike_in(c->tree, feature);
    return tree_has(c->tree, feature);
}

/* The same for one that can only make an error of what the others accept. */
static inline bool enforces(Checker *c, Feature feature)
{
    c->laxer_in |= tree_has(c->tree, feature) ? unlike_in(c->tree, feature) : 0;
    return tree_has(c->tree, feature);
}

static inline bool is_built_in(const Checker *c, uint32_t variable)
{
    return c->variables.items[variable].unread != 0 || c->variables.items[variable].releases != 0;
}

/* Whether a name is in scope as a value that is not built in. */
static inline bool is_own_value(const Checker *c, Name name)
{
    uint32_t variable = look_up(&c->bindings, SPACE_VALUE, name);
    return variable != 0 ? !is_built_in(c, variable)
                         : look_up(&c->bindings, SPACE_SIGNATURE, name) != 0;
}

/* An ordinary list holds unrestricted values. Before 5-dev, that is only what suits most releases.
 */
static inline Cause element_cause(Checker *c)
{
    return enforces(c, FEATURE_STRICT_LISTS) ? CAUSE_LISTED : CAUSE_ELEMENT;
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
