#include "freest5/infer/lasting.h"

#include "freest5/infer/kinding.h"
#include "freest5/infer/multiplicities.h"

/* One round takes a limit through any calls that follow one another. Only a file made for it needs
 * more than a few. */
enum {
    ROUND_LIMIT = 8
};

/* A multiplicity stays frozen, since its hint is all that later uses need to leave. */
bool make_metas_last(Checker *c, TypeId type)
{
    Store *store = &c->store;
    type = resolved(store, type);
    Type at = *term_at(store, type);
    if (!(at.mask & HAS_META) || !store_step(store)) {
        return false;
    }
    if (at.tag != TYPE_META) {
        bool any = false;
        for (size_t position = 0; position < COUNT_OF(at.part); position++) {
            any |= make_metas_last(c, at.part[position]);
        }
        return any;
    }
    Meta *meta = meta_of(store, type);
    if (meta->state == META_OPEN || meta->state == META_LAX ||
        !depends_on(c, FEATURE_LATE_UNKNOWNS)) {
        return false;
    }
    if (meta->kind != 0) {
        meta->state = META_LASTING;
        meta->solution = meta->hint;
        store->pinned |= type < store->mark.types;
        make_metas_last(c, meta->solution);
    }
    return true;
}

/* A multiplicity that is now bounded bounds those in the types that were passed under it. */
static void pass_bounds_down(Checker *c)
{
    bool changed = true;
    for (uint32_t round = 0; changed && round < ROUND_LIMIT; round++) {
        changed = false;
        for (uint32_t at = c->demands.count; at-- > 0;) {
            Demand demand = c->demands.items[at];
            if (tag_of(&c->store, demand.kind) == TYPE_PROPER_KIND) {
                changed |= multiplicity_bound_metas(c, multiplicity_of(c, demand.type),
                                                    kind_multiplicity(c, demand.kind));
            }
        }
    }
}

void limits_settle(Checker *c)
{
    bool bounds_any = false;
    array_each (at, &c->usage.limits) {
        Limit limit = c->usage.limits.items[at];
        TypeId multiplicity = multiplicity_of(c, limit.type);
        TypeId ceiling = limit.ceiling != 0 ? limit.ceiling : THE_UNRESTRICTED;
        uint32_t first = c->system->list.count;
        bounds_any |= multiplicity_bound_metas(c, multiplicity, ceiling);
        multiplicity_require(c, multiplicity_at_least(c, multiplicity), ceiling, limit.cause,
                             limit.span);
        for (; first < c->system->list.count; first++) {
            c->system->list.items[first].related = limit.related;
        }
    }
    c->usage.limits.count = 0;
    if (bounds_any) {
        pass_bounds_down(c);
    }
}
