#include "freest3/types/make.h"

void types_init(Types *types)
{
    *types = (Types){0};
    type_make(types, TYPE_ERROR, 0, 0, 0, 0);
    type_make(types, TYPE_SKIP, 0, 0, 0, 0);
    type_make(types, TYPE_BASIC, 0, TOKEN_WILDCARD, 0, 0);
    array_extend(&types->binders, 1);
    array_extend(&types->names, 1);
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
