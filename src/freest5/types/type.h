/* Types, kinds and multiplicities, as one kind of term, since FreeST 5 lets each hold the others.
 *
 * A declared name is a reference, never a copy. Every binder has a number of its own, and only
 * closed terms are substituted, so nothing is ever renamed. */
#ifndef FREEST5_TYPES_TYPE_H
#define FREEST5_TYPES_TYPE_H

#include "kinds/constraints.h"
#include "language/tree.h"

typedef uint32_t TypeId; /* 0 means none */

/* Each tag, with its parts in order and then its value. */
typedef enum {
    TYPE_ERROR, /* silences what would follow from an error; also as a kind */
    TYPE_BASIC, /* value: the token */
    TYPE_SKIP,
    TYPE_END,      /* Close if outward, else Wait */
    TYPE_VOID,     /* kind */
    TYPE_VARIABLE, /* kind, unless it is a multiplicity; value: its number */
    TYPE_META,     /* a type or multiplicity argument that is being inferred; value: its Meta */
    TYPE_NAME,     /* value: its TypeName */
    TYPE_APPLY,    /* operator, argument; value: what it reduces to, once that is known */
    TYPE_OPERATOR, /* variable, body */
    TYPE_ARROW,    /* parameter, result, multiplicity; value: its place, from 1, or 0 */
    TYPE_FORALL,   /* variable, body, multiplicity; value: likewise */
    TYPE_EXISTS,   /* variable, body */
    TYPE_TUPLE,    /* parts, if it has any; value: how many */
    TYPE_LIST,     /* element */
    TYPE_MESSAGE,  /* payload */
    TYPE_EXCHANGE, /* of a type, by !type or ?type: variable, continuation */
    TYPE_CHOICE,   /* parts, which are branches in the order of their labels; value: how many */
    TYPE_BRANCH,   /* continuation; value: the label */
    TYPE_PARTS,    /* two halves; value, in a choice: the first label of the second */
    TYPE_SEQUENCE, /* first, second */
    TYPE_DUAL,     /* session */

    TYPE_MULTIPLICITY, /* value: a Term */
    TYPE_JOIN,         /* two multiplicities */
    TYPE_FOLLOWER, /* a binder's, which may be any one of a tuple of others; value: its unknown */
    TYPE_PROPER_KIND, /* multiplicity, and if UNDECIDED the domain before; value: the prekind's Term
                       */
    TYPE_ARROW_KIND,  /* domain, codomain */
} TypeTag;

/* Flavours */
enum {
    OUTWARD = 1,      /* !, + or Close */
    SHARED = 2,       /* a message or a choice with a '*' */
    PRIMED = 4,       /* a linear list */
    OPENED = 8,       /* a `forall` whose variable is its own, so that a body may use it as it is */
    UNDECIDED = 16,   /* an omitted kind, which may yet turn out to be an arrow */
    ANY_KIND = 32,    /* a Void that stands where nothing is ever reached */
    DELAYED = 64,     /* an application that stands for the parts of a wide tuple or choice */
    KIND_FIXED = 128, /* such a one, whose arguments have no bearing on its kind */
};

/* What is inside a term. The low bits of a mask are a Bloom filter of its variables. */
enum {
    VARIABLE_BITS = 28,
    ANY_VARIABLE = (1 << VARIABLE_BITS) - 1,
    HAS_META = 1 << VARIABLE_BITS,
    HAS_BINDER = HAS_META << 1,       /* one that an equal type must agree on */
    HAS_HOLDING_ARROW = HAS_META << 2 /* or any other multiplicity that depends on a site */
};

typedef struct {
    uint8_t tag; /* a TypeTag */
    uint8_t flavour;
    uint16_t depth;
    uint32_t mask;
    TypeId part[3];
    uint32_t value;
    TypeId kind; /* once it has been worked out */
} Type;

/* The terms that every store begins with. */
enum {
    THE_ERROR = 1,
    THE_SKIP,
    THE_UNIT,
    THE_INT,
    THE_FLOAT,
    THE_CHAR,
    THE_STRING,
    THE_UNRESTRICTED,
    THE_LINEAR,
    THE_FIRST_KIND, /* see constant_kind */
};

typedef enum {
    META_OPEN,
    META_LASTING, /* its application is over, but a later use may still solve it */
    META_FROZEN,  /* its application is over, and nothing solved it */
    META_LAX,     /* the element of a list: it has no binder, and never freezes */
} MetaState;

typedef struct {
    TypeId solution;
    TypeId binder;    /* the kind that a solution must fit; 0 for a multiplicity */
    TypeId kind;      /* its own, if it stays unsolved; likewise */
    TypeId hint;      /* what it was first taken for, once frozen */
    uint8_t state;    /* a MetaState */
    bool is_proposed; /* the walk in progress has found it a solution */
} Meta;

typedef struct {
    Name name;
    TypeId type; /* its TYPE_NAME */
    TypeId kind;
    TypeId body;     /* of an alias: an operator, if it has parameters */
    TypeId shortcut; /* the same, past any aliases that only pass on to another */
    bool recursive;
    bool may_ignore;            /* some argument may be nowhere in what it unfolds to */
    uint32_t visit, unfoldings; /* how often the latest search for a head has unfolded it */
} TypeName;

typedef struct {
    uint32_t types, metas, variables;
} StoreMark;

/* How far a store had come when it was told to keep its terms. */
typedef struct {
    StoreMark counts;
    uint32_t names, changes, unmarked;
} StoreLevel;

typedef struct {
    TypeId type;
    Type before;
} Change;

typedef struct {
    Array(Type) types;
    Array(Meta) metas;
    Array(TypeName) names; /* 0 is unused */
    Indices replacements;  /* by variable, during a substitution; otherwise 0 */
    Indices stack;         /* scratch space */
    uint32_t visit;
    uint32_t unmarked; /* HAS_BINDER, once the program has kinds to agree on that no mask shows */

    StoreMark mark;
    Indices remembering; /* terms from before the mark that remember later ones */
    bool pinned;         /* something from before the mark needs later terms for good */

    uint32_t kept;         /* how many terms the latest level has */
    Array(Change) changes; /* to those */

    /* Aliases can make a type exponentially larger than its text, and `let` arbitrarily deep. Past
     * either limit, new terms are THE_ERROR. */
    int64_t steps_left;
} Store;

enum {
    DEPTH_LIMIT = 30000
};

void store_init(Store *store);
void store_free(Store *store);

/* What is made after a mark is freed by the next release, unless the store has been pinned. */
void store_mark(Store *store);
void store_release(Store *store);

/* Between programs, a store goes back to a level: later terms go, and the others are as they were.
 * Their metas are not, so none may be within reach. */
StoreLevel store_keep(Store *store);
void store_return(Store *store, StoreLevel level);

/* A term that is about to change. */
Type *store_change(Store *store, TypeId type);

/* Notes that a term is about to remember its kind or its reduct. */
void store_remember(Store *store, TypeId type);

/* Takes one step, and says whether there was one to take. */
static inline bool store_step(Store *store)
{
    return --store->steps_left >= 0;
}

static inline bool store_is_overwhelmed(const Store *store)
{
    return store->steps_left < 0;
}

/* Valid until the next term is made. */
static inline Type *term_at(const Store *store, TypeId type)
{
    return &store->types.items[type];
}

static inline TypeTag tag_of(const Store *store, TypeId type)
{
    return (TypeTag)term_at(store, type)->tag;
}

static inline TypeId part_of(const Store *store, TypeId type, size_t position)
{
    return term_at(store, type)->part[position];
}

static inline Meta *meta_of(const Store *store, TypeId type)
{
    return &store->metas.items[term_at(store, type)->value];
}

static inline TypeName *name_of(const Store *store, TypeId type)
{
    return &store->names.items[term_at(store, type)->value];
}

/* The term, or what it has been solved to be. */
static inline TypeId resolved(const Store *store, TypeId type)
{
    while (tag_of(store, type) == TYPE_META && meta_of(store, type)->solution != 0) {
        type = meta_of(store, type)->solution;
    }
    return type;
}

static inline TypeId constant_kind(Level multiplicity, Level prekind)
{
    return THE_FIRST_KIND + (TypeId)(multiplicity * (TOP + 1) + prekind);
}

/* Fills in the depth and the mask. */
static ALWAYS_INLINE TypeId make(Store *store, Type type)
{
    for (size_t position = 0; position < COUNT_OF(type.part) && type.part[position] != 0;
         position++) {
        const Type *part = term_at(store, type.part[position]);
        type.mask |= part->mask;
        type.depth = part->depth >= type.depth ? (uint16_t)(part->depth + 1) : type.depth;
    }
    if (type.tag == TYPE_VARIABLE) {
        type.mask = (type.mask & (ANY_VARIABLE | HAS_META)) | 1U << type.value % VARIABLE_BITS;
    } else if (type.tag == TYPE_FORALL || type.tag == TYPE_EXISTS || type.tag == TYPE_EXCHANGE) {
        type.mask |= HAS_BINDER;
    }
    store->steps_left = type.depth > DEPTH_LIMIT ? 0 : store->steps_left;
    if (!store_step(store)) {
        return THE_ERROR;
    }
    array_push(&store->types, type);
    return store->types.count - 1;
}

static inline TypeId make_of(Store *store, TypeTag tag, TypeId first, TypeId second)
{
    return make(store, (Type){.tag = (uint8_t)tag, .part = {first, second}});
}

/* An arrow or a `forall`. */
static inline TypeId make_function(Store *store, TypeTag tag, TypeId parameter, TypeId result,
                                   TypeId multiplicity)
{
    return make(store, (Type){.tag = (uint8_t)tag, .part = {parameter, result, multiplicity}});
}

/* A new variable of that kind, or with 0, a new multiplicity variable. */
TypeId make_variable(Store *store, TypeId kind);
TypeId make_meta(Store *store, TypeId kind, MetaState state);
TypeId make_multiplicity(Store *store, Term term);
TypeId make_proper_kind(Store *store, TypeId multiplicity, Term prekind);

/* These two leave out what makes no difference. */
TypeId make_sequence(Store *store, TypeId first, TypeId second);
TypeId make_dual(Store *store, TypeId session);

/* A balanced tree of TYPE_PARTS or TYPE_SEQUENCE over the stack from `base` on, which it pops. So a
 * list of any length is shallow, and two lists of one length have one shape. */
TypeId make_balanced(Store *store, TypeTag tag, uint32_t base);
TypeId make_tuple(Store *store, uint32_t base);

/* All the parts of a tuple or a choice, from its first part, which may be DELAYED. */
TypeId unfilled_parts(const Store *store, TypeId parts);

/* One of the parts of a tuple or a choice. For their types, see part_at in reduce.h. */
TypeId unfilled_part_at(const Store *store, TypeId whole, uint32_t position);

/* Likewise the continuation of a choice's branch, or 0 if it has no such label. */
TypeId branch_labelled(const Store *store, TypeId choice, Name label);

#endif
