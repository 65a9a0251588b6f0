#include "compilers/model.h"

#include "base/memory.h"

static int compare_bonds(const void *left, const void *right)
{
    return compare_numbers(((const Bond *)left)->from, ((const Bond *)right)->from);
}

Lists bonds_by_unknown(Bonds *bonds, uint32_t count)
{
    Lists lists = {0};
    array_sort(bonds, compare_bonds);
    for (uint32_t from = 0, next = 0; from < count; from++) {
        for (; next < bonds->count && bonds->items[next].from == from; next++) {
            array_push(&lists.items, bonds->items[next].to);
        }
        lists_end(&lists);
    }
    array_free(bonds);
    return lists;
}
