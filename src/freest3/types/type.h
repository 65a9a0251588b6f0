/* Type terms, in one flat array. Parts come before the types that hold them, so anything that is
 * defined by recursion on types can be computed by one loop from left to right.
 *
 * A declared name is a reference to its declaration, never a copy of it. */
#ifndef FREEST3_TYPES_TYPE_H
#define FREEST3_TYPES_TYPE_H

#include "freest3/syntax/nodes.h"

typedef uint32_t TypeId;
enum {
    THE_ERROR_TYPE,
    THE_SKIP_TYPE,
    THE_BASIC_TYPE
};

/* With what `left` and `right` hold. */
typedef enum {
    TYPE_ERROR, /* stands for what has been reported, and fits everywhere */
    TYPE_SKIP,
    TYPE_BASIC,    /* the token, if it is written: Int, Float, Char, String or () */
    TYPE_END,      /* the token: End, Close or Wait */
    TYPE_ARROW,    /* parameter, result */
    TYPE_PAIR,     /* first, second */
    TYPE_SEQUENCE, /* first, second */
    TYPE_MESSAGE,  /* payload */
    TYPE_SHARED,   /* a message, or a choice of Skips, on offer for ever */
    TYPE_DUAL,     /* session */
    TYPE_CHOICE,   /* first part, number of parts */
    TYPE_DATA,     /* first part, number of parts: all constructors' fields; see type_datatype */
    TYPE_FORALL,   /* binder, body */
    TYPE_REC,      /* binder, body */
    TYPE_BOUND,    /* binder: a variable of an enclosing `forall` or `rec` */
    TYPE_RIGID,    /* binder: a variable that stands for any type while a body is checked */
    TYPE_NAME,     /* a TypeName's index */
} TypeTag;

/* The flavours of an arrow, and those of a message or a choice. */
enum {
    ARROW_UNRESTRICTED,
    ARROW_LINEAR,
    ARROW_HOLDING /* a constructor's, after some fields */
};
enum {
    FLOW_OUT /* ! and + */,
    FLOW_IN /* ? and & */
};

/* A type has each flag of its parts, but for the last. */
enum {
    HAS_FORALL = 1,
    HAS_RIGID = 2,
    HAS_HOLDING_ARROW = 4,
    HAS_OPEN_DUAL = 8, /* a `dualof` that substitution can change, and with it what it demands */
    HAS_REC = 16,
    IS_TERMINATED = 32, /* it is nothing but Skips */
};

#define CLOSED INT32_MAX

typedef struct {
    uint8_t tag, flavour, flags;
    int32_t outermost; /* the lowest level of a binder that it uses but does not hold, or CLOSED */
    uint32_t left, right;
    NodeId node;  /* where it is written, if it is */
    TypeId image; /* scratch space for substitution; 0 between uses */
} Type;

/* A branch of a choice, or a field of a datatype. They are kept in source order. */
typedef struct {
    Name label;
    TypeId type;
    uint32_t by_label; /* in part i, the position of the i-th smallest label */
} Part;

typedef struct {
    Name name;
    uint32_t unknown; /* its site, among those of the constraint system */
    int32_t level;    /* lower than that of each binder inside it */
    uint32_t uses;
    uint32_t opposed; /* of those, how many are under one `dualof` more or fewer than it is */
    bool recursive;   /* it belongs to a `rec` */
    bool dual;        /* that `rec` is written under `dualof` */
    bool checked;     /* the compiler holds its body to its kind, as it may even if it is unused */
    bool rigid;
    TypeId replacement; /* scratch space for substitution */
    struct {
        TypeId rec, result;
        uint32_t epoch;
    } unfolded; /* the last unfolding, so that a long choice is not copied for each branch */
} Binder;

/* A `type` or a `data`. Its body's parts are the types from `first` up to `body`. */
typedef struct {
    Name name;
    uint32_t unit, declaration, unknown;
    NodeId node;
    TypeId first, body;
    TypeId meaning; /* the body, or what that means if it is just another name */
    uint32_t first_constructor, constructor_count; /* among the program's values */
    uint8_t flags;
    bool lowered, recursive;
} TypeName;

typedef struct {
    Array(Type) list;
    Array(Part) parts;
    Array(Binder) binders; /* 0 is unused */
    Array(TypeName) names; /* 0 is unused */
    int32_t lowest_level;
    uint32_t epoch;
    Indices supplied, stack, touched; /* scratch space for substitution */
} Types;

void types_free(Types *types);

/* The types made while one function is checked are of no use afterwards. */
typedef struct {
    uint32_t types, parts, binders;
} TypesMark;

TypesMark types_mark(const Types *types);
void types_release(Types *types, TypesMark mark);

/* Pointers are valid until the next type, binder or name is made. */
static inline Type *type_at(const Types *types, TypeId type)
{
    return &types->list.items[type];
}

static inline Binder *type_binder(const Types *types, TypeId type)
{
    return &types->binders.items[type_at(types, type)->left];
}

static inline TypeName *type_name(const Types *types, TypeId type)
{
    return &types->names.items[type_at(types, type)->left];
}

static inline TypeTag type_tag(const Types *types, TypeId type)
{
    return (TypeTag)type_at(types, type)->tag;
}

/* The token of a basic type or an end, or of its dual. */
static inline TokenKind type_token(const Types *types, TypeId type, bool dual)
{
    TokenKind token = type_at(types, type)->left;
    return dual ? token_dual(token) : token;
}

/* The index of a datatype's TypeName. It is kept in the part after the last field. */
static inline uint32_t type_datatype(const Types *types, TypeId data)
{
    return types->parts.items[type_at(types, data)->left + type_at(types, data)->right].label;
}

/* The types directly inside one. A declared name has none. */
static inline uint32_t type_child_count(const Type *type)
{
    switch ((TypeTag)type->tag) {
    case TYPE_ARROW:
    case TYPE_PAIR:
    case TYPE_SEQUENCE:
        return 2;
    case TYPE_MESSAGE:
    case TYPE_SHARED:
    case TYPE_DUAL:
    case TYPE_FORALL:
    case TYPE_REC:
        return 1;
    case TYPE_CHOICE:
    case TYPE_DATA:
        return type->right;
    default:
        return 0;
    }
}

static inline TypeId type_child(const Types *types, const Type *type, uint32_t position)
{
    if (type->tag == TYPE_CHOICE || type->tag == TYPE_DATA) {
        return types->parts.items[type->left + position].type;
    }
    return position == 1 || type->tag == TYPE_FORALL || type->tag == TYPE_REC ? type->right
                                                                              : type->left;
}

uint32_t types_add_binder(Types *types, Binder binder);

/* Fills in `by_label`. Returns the position of a part that repeats a label, or `count`. */
uint32_t types_index_labels(Types *types, uint32_t first, uint32_t count);

/* The type of a choice's branch. Returns false if there is no such label. */
bool type_branch(const Types *types, TypeId choice, Name label, TypeId *branch);

/* The first part of a type after any Skips, without unfolding anything. `dual` is flipped for
 * each `dualof` on the way. */
TypeId type_first_part(const Types *types, TypeId type, bool *dual);

/* Whether unfolding a `rec` would only ever lead back to it. */
bool type_begins_with_itself(const Types *types, TypeId rec);

#endif
