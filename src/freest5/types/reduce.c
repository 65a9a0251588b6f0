#include "freest5/types/reduce.h"

/* Only an alias that unfolds for ever comes back to itself this often before it shows a head. */
enum {
    UNFOLDING_LIMIT = 64
};

static bool binds(TypeTag tag)
{
    return tag == TYPE_OPERATOR || tag == TYPE_FORALL || tag == TYPE_EXISTS || tag == TYPE_EXCHANGE;
}

/* Replaces the variables that have replacements, all of which are in the mask. With HAS_META in the
 * mask, it replaces solved metas too. What has none of either is shared, not copied. */
static TypeId replace_within(Store *store, TypeId type, uint32_t mask);

static inline TypeId replace(Store *store, TypeId type, uint32_t mask)
{
    const Type *at = term_at(store, type);
    if (!(at->mask & mask)) {
        return type;
    }
    if (at->tag == TYPE_VARIABLE && store->replacements.items[at->value] != 0) {
        return store->replacements.items[at->value];
    }
    return store_step(store) ? replace_within(store, type, mask) : type;
}

static TypeId replace_within(Store *store, TypeId type, uint32_t mask)
{
    Type old = *term_at(store, type);
    if (old.tag == TYPE_META) {
        TypeId solution = resolved(store, type);
        return solution != type ? replace(store, solution, mask) : type;
    }
    uint32_t bound = binds(old.tag) ? term_at(store, old.part[0])->value : 0;
    TypeId hidden = binds(old.tag) ? store->replacements.items[bound] : 0;
    if (hidden != 0) {
        store->replacements.items[bound] = 0;
    }
    Type new = {
        .tag = old.tag, .flavour = old.flavour, .value = old.tag == TYPE_APPLY ? 0 : old.value};
    new.part[0] = replace(store, old.part[0], mask);
    new.part[1] = replace(store, old.part[1], mask);
    new.part[2] = replace(store, old.part[2], mask);
    if (hidden != 0) {
        store->replacements.items[bound] = hidden;
    }
    return memcmp(new.part, old.part, sizeof new.part) == 0 ? type : make(store, new);
}

static uint32_t set_replacement(Store *store, TypeId binder, TypeId argument)
{
    const Type *variable = term_at(store, part_of(store, binder, 0));
    store->replacements.items[variable->value] = argument;
    return 1U << variable->value % VARIABLE_BITS;
}

TypeId binder_open(Store *store, TypeId binder, TypeId argument)
{
    TypeId body =
        replace(store, part_of(store, binder, 1), set_replacement(store, binder, argument));
    set_replacement(store, binder, 0);
    return body;
}

TypeId binder_open_fresh(Store *store, TypeId binder, TypeId *variable)
{
    *variable = make_variable(store, part_of(store, part_of(store, binder, 0), 0));
    return binder_open(store, binder, *variable);
}

TypeId binders_instantiate(Store *store, TypeId forall, Indices *metas)
{
    uint32_t mask = 0;
    TypeId body = forall;
    do {
        TypeId kind = part_of(store, part_of(store, body, 0), 0);
        if (body != forall && tag_of(store, kind) == TYPE_ARROW_KIND) {
            break;
        }
        TypeId meta = make_meta(store, replace(store, kind, mask), META_OPEN);
        array_push(metas, meta);
        mask |= set_replacement(store, body, meta);
        body = part_of(store, body, 1);
    } while (tag_of(store, body) == TYPE_FORALL);
    TypeId result = replace(store, body, mask);
    for (; forall != body; forall = part_of(store, forall, 1)) {
        set_replacement(store, forall, 0);
    }
    return result;
}

TypeId with_solutions(Store *store, TypeId type)
{
    return replace(store, type, HAS_META);
}

/* With a `wanted` of 0, looks for any open one. */
static bool find_meta(Store *store, TypeId type, TypeId wanted)
{
    type = resolved(store, type);
    const Type *at = term_at(store, type);
    if (!(at->mask & HAS_META) || !store_step(store)) {
        return false;
    }
    if (at->tag == TYPE_META) {
        const Meta *meta = meta_of(store, type);
        return wanted == 0 ? meta->state != META_FROZEN
                           : type == wanted || find_meta(store, meta->hint, wanted);
    }
    return find_meta(store, at->part[0], wanted) || find_meta(store, at->part[1], wanted) ||
           find_meta(store, at->part[2], wanted);
}

bool has_open_meta(Store *store, TypeId type)
{
    return find_meta(store, type, 0);
}

bool has_meta(Store *store, TypeId type, TypeId meta)
{
    return find_meta(store, type, meta);
}

/* Gives an operator as many of the arguments on the stack as it takes, all at once. */
static TypeId beta(Store *store, TypeId function, uint32_t base)
{
    uint32_t mask = 0;
    TypeId body = function;
    for (; tag_of(store, body) == TYPE_OPERATOR && store->stack.count > base;
         body = part_of(store, body, 1)) {
        mask |= set_replacement(store, body, array_pop(&store->stack));
    }
    TypeId result = replace(store, body, mask);
    for (; function != body; function = part_of(store, function, 1)) {
        set_replacement(store, function, 0);
    }
    while (store->stack.count > base) {
        result = make_of(store, TYPE_APPLY, result, array_pop(&store->stack));
    }
    return result;
}

TypeId reduct(Store *store, TypeId type)
{
    TypeId function = operator_of(store, type);
    function = tag_of(store, function) == TYPE_NAME ? name_of(store, function)->body : function;
    if (tag_of(store, type) == TYPE_NAME || function == 0) {
        return function;
    }
    if (tag_of(store, function) != TYPE_OPERATOR && !is_alias(store, type)) {
        return 0;
    }
    if (term_at(store, type)->value == 0) {
        uint32_t base = store->stack.count;
        for (TypeId at = type; tag_of(store, at) == TYPE_APPLY; at = part_of(store, at, 0)) {
            array_push(&store->stack, part_of(store, at, 1));
        }
        TypeId result = beta(store, function, base);
        store_remember(store, type);
        term_at(store, type)->value = result;
    }
    return term_at(store, type)->value;
}

static bool diverges(Store *store, TypeId alias)
{
    TypeName *name = name_of(store, operator_of(store, alias));
    name->unfoldings = name->visit == store->visit ? name->unfoldings + 1 : 0;
    name->visit = store->visit;
    return name->recursive && name->unfoldings > UNFOLDING_LIMIT;
}

/* A type argument of the wrong kind is reported, but has been substituted by then. */
static bool is_misapplied(const Store *store, TypeId type)
{
    TypeTag tag = tag_of(store, operator_of(store, type));
    return tag != TYPE_NAME && tag != TYPE_VARIABLE && tag != TYPE_META && tag != TYPE_VOID;
}

/* The kind of a name, once it has these arguments. */
static TypeId applied_kind(const Store *store, TypeId type)
{
    if (tag_of(store, type) != TYPE_APPLY) {
        return name_of(store, type)->kind;
    }
    TypeId kind = applied_kind(store, part_of(store, type, 0));
    return tag_of(store, kind) == TYPE_ARROW_KIND ? part_of(store, kind, 1) : THE_ERROR;
}

Head find_head(Store *store, TypeId type, bool unfolds)
{
    Head head = {type, THE_SKIP, false};
    for (store->visit++; store_step(store);) {
        head.type = resolved(store, head.type);
        Type at = *term_at(store, head.type);
        if (at.tag == TYPE_SEQUENCE) {
            head.rest = head_continued(store, head, at.part[1]);
            head.type = at.part[0];
        } else if (at.tag == TYPE_DUAL) {
            head.dual = !head.dual;
            head.type = at.part[0];
        } else if (at.tag == TYPE_SKIP && head.rest != THE_SKIP) {
            head = (Head){head.rest, THE_SKIP, false};
        } else if (at.tag != TYPE_NAME && at.tag != TYPE_APPLY) {
            return head;
        } else {
            bool alias = is_alias(store, head.type);
            TypeId next = unfolds || !alias ? reduct(store, head.type) : 0;
            if (next == 0) {
                return is_misapplied(store, head.type) ? (Head){THE_ERROR, THE_SKIP, false} : head;
            }
            head.type = alias && diverges(store, head.type)
                            ? make_of(store, TYPE_VOID, applied_kind(store, head.type), 0)
                            : next;
        }
    }
    return (Head){THE_ERROR, THE_SKIP, false};
}
