#include "freest3/types/type.h"

void types_init(Types *types)
{
    *types = (Types){0};
    type_make(types, TYPE_ERROR, 0, 0, 0, 0);
    type_make(types, TYPE_SKIP, 0, 0, 0, 0);
    type_make(types, TYPE_BASIC, 0, 0, 0, 0);
    array_extend(&types->binders, 1);
    array_extend(&types->names, 1);
}

void types_free(Types *types)
{
    array_free(&types->list);
    array_free(&types->parts);
    array_free(&types->binders);
    array_free(&types->names);
    array_free(&types->supplied);
    array_free(&types->stack);
    array_free(&types->touched);
}

TypesMark types_mark(const Types *types)
{
    return (TypesMark){types->list.count, types->parts.count, types->binders.count};
}

void types_release(Types *types, TypesMark mark)
{
    types->list.count = mark.types;
    types->parts.count = mark.parts;
    types->binders.count = mark.binders;
    types->epoch++;
}

static inline void inherit(const Types *types, Type *type, TypeId from)
{
    const Type *part = type_at(types, from);
    type->flags |= part->flags & (HAS_FORALL | HAS_RIGID | HAS_HOLDING_ARROW);
    type->outermost = part->outermost < type->outermost ? part->outermost : type->outermost;
}

static uint8_t terminated(const Types *types, TypeId type)
{
    return type_at(types, type)->flags & IS_TERMINATED;
}

TypeId type_make(Types *types, TypeTag tag, int flavour, uint32_t left, uint32_t right, NodeId node)
{
    array_reserve(&types->list, 1);
    Type *type = &types->list.items[types->list.count];
    *type = (Type){(uint8_t)tag, (uint8_t)flavour, 0, CLOSED, left, right, node, 0};
    switch (tag) {
    case TYPE_ARROW:
    case TYPE_PAIR:
    case TYPE_SEQUENCE:
        type->flags = tag == TYPE_SEQUENCE ? terminated(types, left) & terminated(types, right)
                      : flavour == ARROW_HOLDING ? HAS_HOLDING_ARROW
                                                 : 0;
        inherit(types, type, left);
        inherit(types, type, right);
        break;
    case TYPE_MESSAGE:
    case TYPE_SHARED:
    case TYPE_DUAL:
        type->flags = tag == TYPE_DUAL ? terminated(types, left) : 0;
        inherit(types, type, left);
        break;
    case TYPE_CHOICE:
    case TYPE_DATA:
        for (uint32_t position = 0; position < right; position++) {
            inherit(types, type, types->parts.items[left + position].type);
        }
        break;
    case TYPE_FORALL:
    case TYPE_REC:
        type->flags = tag == TYPE_FORALL ? HAS_FORALL : terminated(types, right);
        inherit(types, type, right);
        type->outermost =
            type->outermost < types->binders.items[left].level ? type->outermost : CLOSED;
        break;
    case TYPE_BOUND:
        type->outermost = types->binders.items[left].level;
        break;
    case TYPE_NAME:
        type->flags = types->names.items[left].flags;
        break;
    default:
        type->flags = tag == TYPE_SKIP ? IS_TERMINATED : tag == TYPE_RIGID ? HAS_RIGID : 0;
        break;
    }
    return types->list.count++;
}

TypeId type_sequence(Types *types, TypeId first, TypeId second)
{
    if (type_at(types, second)->flags & IS_TERMINATED) {
        return first;
    }
    if (type_at(types, first)->flags & IS_TERMINATED) {
        return second;
    }
    return type_make(types, TYPE_SEQUENCE, 0, first, second, 0);
}

TypeId type_dual(Types *types, TypeId session)
{
    if (type_tag(types, session) == TYPE_DUAL) {
        return type_at(types, session)->left;
    }
    return type_make(types, TYPE_DUAL, 0, session, 0, 0);
}

uint32_t types_add_binder(Types *types, Binder binder)
{
    array_push(&types->binders, binder);
    return types->binders.count - 1;
}

static int compare_parts(const void *left, const void *right)
{
    const Part *first = left;
    const Part *second = right;
    int order = compare_numbers(first->label, second->label);
    return order != 0 ? order : compare_numbers(first->by_label, second->by_label);
}

uint32_t types_index_labels(Types *types, uint32_t first, uint32_t count)
{
    array_reserve(&types->parts, count);
    Part *parts = types->parts.items + first;
    Part *sorted = types->parts.items + types->parts.count;
    for (uint32_t position = 0; position < count; position++) {
        sorted[position] = (Part){.label = parts[position].label, .by_label = position};
    }
    qsort(sorted, count, sizeof *sorted, compare_parts);
    uint32_t repeated = count;
    for (uint32_t rank = 0; rank < count; rank++) {
        parts[rank].by_label = sorted[rank].by_label;
        if (rank > 0 && sorted[rank].label == sorted[rank - 1].label) {
            repeated = sorted[rank].by_label;
        }
    }
    return repeated;
}

bool type_branch(const Types *types, TypeId choice, Name label, TypeId *branch)
{
    const Part *parts = types->parts.items + type_at(types, choice)->left;
    uint32_t low = 0;
    uint32_t high = type_at(types, choice)->right;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        const Part *part = &parts[parts[middle].by_label];
        if (part->label == label) {
            *branch = part->type;
            return true;
        }
        if (part->label < label) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return false;
}
