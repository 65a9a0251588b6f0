/* Making a type. Its flags and `outermost` follow from its parts. This is inline because the tag is
 * nearly always a constant, which leaves a few instructions. */
#ifndef FREEST3_TYPES_MAKE_H
#define FREEST3_TYPES_MAKE_H

#include "freest3/types/type.h"

static inline void type_inherit(const Types *types, Type *type, TypeId from)
{
    const Type *part = type_at(types, from);
    type->flags |= part->flags & (IS_TERMINATED - 1);
    type->outermost = part->outermost < type->outermost ? part->outermost : type->outermost;
}

static inline uint8_t type_terminated(const Types *types, TypeId type)
{
    return type_at(types, type)->flags & IS_TERMINATED;
}

static ALWAYS_INLINE TypeId type_make(Types *types, TypeTag tag, int flavour, uint32_t left,
                                      uint32_t right, NodeId node)
{
    Type type = {(uint8_t)tag, (uint8_t)flavour, 0, CLOSED, left, right, node, 0};
    switch (tag) {
    case TYPE_ARROW:
    case TYPE_PAIR:
    case TYPE_SEQUENCE:
        type.flags = tag == TYPE_SEQUENCE
                         ? type_terminated(types, left) & type_terminated(types, right)
                     : flavour == ARROW_HOLDING ? HAS_HOLDING_ARROW
                                                : 0;
        type_inherit(types, &type, left);
        type_inherit(types, &type, right);
        break;
    case TYPE_MESSAGE:
    case TYPE_SHARED:
    case TYPE_DUAL:
        type.flags = tag == TYPE_DUAL ? type_terminated(types, left) : 0;
        type_inherit(types, &type, left);
        type.flags |= tag == TYPE_DUAL && type.outermost != CLOSED ? HAS_OPEN_DUAL : 0;
        break;
    case TYPE_CHOICE:
    case TYPE_DATA:
        for (uint32_t position = 0; position < right; position++) {
            type_inherit(types, &type, types->parts.items[left + position].type);
        }
        break;
    case TYPE_FORALL:
    case TYPE_REC:
        type.flags = tag == TYPE_FORALL ? HAS_FORALL : HAS_REC | type_terminated(types, right);
        type_inherit(types, &type, right);
        type.outermost =
            type.outermost < types->binders.items[left].level ? type.outermost : CLOSED;
        break;
    case TYPE_BOUND:
        type.outermost = types->binders.items[left].level;
        break;
    case TYPE_NAME:
        type.flags = types->names.items[left].flags;
        break;
    default:
        type.flags = tag == TYPE_SKIP ? IS_TERMINATED : tag == TYPE_RIGID ? HAS_RIGID : 0;
        break;
    }
    array_push(&types->list, type);
    return types->list.count - 1;
}

/* These two simplify, so they are for types that nobody wrote. */
TypeId type_sequence(Types *types, TypeId first, TypeId second);
TypeId type_dual(Types *types, TypeId session);

/* Starts with the three types that have constants. */
void types_init(Types *types);

#endif
