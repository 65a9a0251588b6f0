#include "freest5/types/endless.h"

#include "freest5/types/reduce.h"

enum {
    STEP_LIMIT = 10000,
    NAME_LIMIT = 256 /* aliases inside one another */
};

typedef struct {
    Store *store;
    int steps_left;
    uint32_t count;
    TypeId unfolding[NAME_LIMIT];
} Search;

/* A recursive alias passes itself its own parameters, so the very same arguments come round. */
static bool is_same_use(const Store *store, TypeId first, TypeId second)
{
    while (tag_of(store, first) == TYPE_APPLY && tag_of(store, second) == TYPE_APPLY &&
           part_of(store, first, 1) == part_of(store, second, 1)) {
        first = part_of(store, first, 0);
        second = part_of(store, second, 0);
    }
    return first == second;
}

static bool may_end(Search *search, TypeId type);

/* The shortest way to the end never meets an alias inside itself. */
static bool alias_may_end(Search *search, TypeId alias)
{
    for (uint32_t at = 0; at < search->count; at++) {
        if (is_same_use(search->store, search->unfolding[at], alias)) {
            return false;
        }
    }
    TypeId body = reduct(search->store, alias);
    if (body == 0 || search->count == NAME_LIMIT) {
        return true;
    }
    search->unfolding[search->count++] = alias;
    bool ends = may_end(search, body);
    search->count--;
    return ends;
}

static bool may_end(Search *search, TypeId type)
{
    type = resolved(search->store, type);
    Type at = *term_at(search->store, type);
    if (--search->steps_left < 0) {
        return true;
    }
    switch ((TypeTag)at.tag) {
    case TYPE_END:
    case TYPE_VOID:
        return false;
    case TYPE_MESSAGE:
        return !(at.flavour & SHARED);
    case TYPE_CHOICE:
    case TYPE_BRANCH:
    case TYPE_DUAL:
        return !(at.flavour & SHARED) && may_end(search, at.part[0]);
    case TYPE_PARTS:
        return may_end(search, at.part[0]) || may_end(search, at.part[1]);
    case TYPE_SEQUENCE:
        return may_end(search, at.part[0]) && may_end(search, at.part[1]);
    case TYPE_EXCHANGE:
        return may_end(search, at.part[1]);
    case TYPE_NAME:
    case TYPE_APPLY:
        return alias_may_end(search, type);
    default:
        return true;
    }
}

bool is_endless(Store *store, TypeId session)
{
    Search search = {.store = store, .steps_left = STEP_LIMIT};
    return !may_end(&search, session);
}
