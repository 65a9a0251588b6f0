#include "freest3/types/type.h"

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

TypeId type_first_part(const Types *types, TypeId type, bool *dual)
{
    for (;;) {
        const Type *at = type_at(types, type);
        if (at->tag == TYPE_SEQUENCE) {
            type = type_at(types, at->left)->flags & IS_TERMINATED ? at->right : at->left;
        } else if (at->tag == TYPE_REC) {
            type = at->right;
        } else if (at->tag == TYPE_DUAL) {
            *dual = !*dual;
            type = at->left;
        } else {
            return type;
        }
    }
}

bool type_begins_with_itself(const Types *types, TypeId rec)
{
    bool dual = false;
    const Type *first = type_at(types, type_first_part(types, rec, &dual));
    return first->tag == TYPE_BOUND && first->left == type_at(types, rec)->left;
}
