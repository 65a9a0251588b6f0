#include "freest3/types/substitute.h"

#include "freest3/types/make.h"

typedef struct {
    Types *types;
    TypeTag variable; /* TYPE_BOUND or TYPE_RIGID */
    int32_t level;    /* of the innermost binder that is replaced, if they are bound */
} Substitution;

static bool is_affected(const Substitution *substitution, const Type *type)
{
    return substitution->variable == TYPE_RIGID ? (type->flags & HAS_RIGID) != 0
                                                : type->outermost <= substitution->level;
}

/* Images and replacements are stored plus one, as 0 means that there is none. */
static TypeId image_of(const Substitution *substitution, TypeId type)
{
    const Types *types = substitution->types;
    const Type *at = type_at(types, type);
    TypeId image =
        at->tag == substitution->variable ? type_binder(types, type)->replacement : at->image;
    return image != 0 ? image - 1 : type;
}

static uint32_t copy_parts(const Substitution *substitution, uint32_t first, uint32_t count)
{
    Types *types = substitution->types;
    for (uint32_t position = 0; position < count; position++) {
        Part part = types->parts.items[first + position];
        part.type = image_of(substitution, part.type);
        array_push(&types->parts, part);
    }
    return types->parts.count - count;
}

/* A copy of a type whose parts have their images. */
static TypeId rebuild(const Substitution *substitution, TypeId original)
{
    Types *types = substitution->types;
    Type type = *type_at(types, original);
    switch ((TypeTag)type.tag) {
    case TYPE_DUAL:
        return type_dual(types, image_of(substitution, type.left));
    case TYPE_CHOICE:
        type.left = copy_parts(substitution, type.left, type.right);
        break;
    case TYPE_FORALL:
    case TYPE_REC:
        type.right = image_of(substitution, type.right);
        break;
    default:
        type.left = image_of(substitution, type.left);
        type.right = image_of(substitution, type.right);
        break;
    }
    TypeId copy = type_make(types, (TypeTag)type.tag, type.flavour, type.left, type.right, 0);
    /* `rec x . dualof a;x` passes the compilers' check, but has no head once `a` is Skip. */
    return type.tag == TYPE_REC && type_begins_with_itself(types, copy) ? THE_ERROR_TYPE : copy;
}

static bool is_unfinished(const Substitution *substitution, const Type *type)
{
    return is_affected(substitution, type) && type->image == 0 &&
           type->tag != substitution->variable;
}

/* Gives a type and its parts their images. A type can be as deep as a chain of `let`s is long, so a
 * part that is too deep for recursion goes on the stack instead, and this returns false. */
static bool make_image(const Substitution *substitution, TypeId type, uint32_t depth)
{
    enum {
        RECURSION_LIMIT = 1000
    };
    Types *types = substitution->types;
    if (depth == RECURSION_LIMIT) {
        array_push(&types->stack, type);
        return false;
    }
    Type parts = *type_at(types, type);
    for (uint32_t position = 0, count = type_child_count(&parts); position < count; position++) {
        TypeId child = type_child(types, &parts, position);
        if (is_unfinished(substitution, type_at(types, child)) &&
            !make_image(substitution, child, depth + 1)) {
            return false;
        }
    }
    TypeId image = rebuild(substitution, type);
    type_at(types, type)->image = image + 1;
    array_push(&types->touched, type);
    return true;
}

static TypeId substitute(const Substitution *substitution, TypeId root)
{
    Types *types = substitution->types;
    array_push(&types->stack, root);
    while (types->stack.count > 0) {
        TypeId next = array_last(&types->stack);
        if (!is_unfinished(substitution, type_at(types, next)) ||
            make_image(substitution, next, 0)) {
            types->stack.count--;
        }
    }
    TypeId result = image_of(substitution, root);
    while (types->touched.count > 0) {
        type_at(types, array_pop(&types->touched))->image = 0;
    }
    while (types->supplied.count > 0) {
        types->binders.items[array_pop(&types->supplied)].replacement = 0;
    }
    return result;
}

static void replace(Types *types, uint32_t binder, TypeId replacement)
{
    types->binders.items[binder].replacement = replacement + 1;
    array_push(&types->supplied, binder);
}

/* Consecutive levels show that two binders were written together. Others are opened one by one,
 * since the second could stand again inside an argument that the first one's body has taken in. */
bool type_supply(Types *types, TypeId *type, TypeId argument)
{
    int32_t level = type_binder(types, *type)->level;
    replace(types, type_at(types, *type)->left, argument);
    *type = type_at(types, *type)->right;
    return type_tag(types, *type) == TYPE_FORALL && type_binder(types, *type)->level == level + 1;
}

TypeId type_instantiate(Types *types, TypeId body)
{
    int32_t level = types->binders.items[array_last(&types->supplied)].level;
    return substitute(&(Substitution){types, TYPE_BOUND, level}, body);
}

TypeId type_open(Types *types, TypeId type, TypeId argument)
{
    type_supply(types, &type, argument);
    return type_instantiate(types, type);
}

/* The new binders go outside all that exist, so they take levels below all that exist. */
TypeId type_generalize(Types *types, uint32_t first_binder, uint32_t count, TypeId body)
{
    for (uint32_t binder = first_binder + count; binder-- > first_binder;) {
        types->binders.items[binder].level = --types->lowest_level;
        replace(types, binder, type_make(types, TYPE_BOUND, 0, binder, 0, 0));
    }
    body = substitute(&(Substitution){types, TYPE_RIGID, 0}, body);
    for (uint32_t binder = first_binder + count; binder-- > first_binder;) {
        body = type_make(types, TYPE_FORALL, 0, binder, body, 0);
    }
    return body;
}
