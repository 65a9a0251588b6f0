#include "freest5/types/reduce.h"

/* Only an alias that unfolds for ever comes back to itself this often before it shows a head. */
enum {
    UNFOLDING_LIMIT = 64
};

/* Up to this many parts, substituting in all costs little more than in one. */
enum {
    NARROW_LIMIT = 16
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

/* Replaces, and then clears the replacements of the binders from `first` up to `end`. */
static TypeId replace_under(Store *store, TypeId first, TypeId end, TypeId type, uint32_t mask)
{
    TypeId result = replace(store, type, mask);
    for (; first != end; first = part_of(store, first, 1)) {
        set_replacement(store, first, 0);
    }
    return result;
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
    return replace_under(store, forall, body, body, mask);
}

TypeId binders_open_fresh(Store *store, TypeId forall)
{
    uint32_t mask = 0;
    TypeId body = forall;
    for (; tag_of(store, body) == TYPE_FORALL; body = part_of(store, body, 1)) {
        TypeId kind = replace(store, part_of(store, part_of(store, body, 0), 0), mask);
        TypeId multiplicity = replace(store, part_of(store, body, 2), mask);
        TypeId variable = make_variable(store, kind);
        array_push(&store->stack, variable);
        array_push(&store->stack, multiplicity);
        mask |= set_replacement(store, body, variable);
    }
    return replace_under(store, forall, body, body, mask);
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

/* Gives an operator as many of an application's arguments as it takes, all at once. Unless `part`
 * is 0, that stands for the operator's body. */
static TypeId beta(Store *store, TypeId function, TypeId application, TypeId part)
{
    uint32_t base = store->stack.count;
    for (TypeId at = application; tag_of(store, at) == TYPE_APPLY; at = part_of(store, at, 0)) {
        array_push(&store->stack, part_of(store, at, 1));
    }
    uint32_t mask = 0;
    TypeId body = function;
    for (; tag_of(store, body) == TYPE_OPERATOR && store->stack.count > base;
         body = part_of(store, body, 1)) {
        mask |= set_replacement(store, body, array_pop(&store->stack));
    }
    TypeId result = replace_under(store, function, body, part != 0 ? part : body, mask);
    while (store->stack.count > base) {
        result = make_of(store, TYPE_APPLY, result, array_pop(&store->stack));
    }
    return result;
}

TypeId reduct(Store *store, TypeId type)
{
    TypeId function = operator_of(store, type);
    function = tag_of(store, function) == TYPE_NAME ? name_of(store, function)->shortcut : function;
    if (tag_of(store, type) == TYPE_NAME || function == 0) {
        return function;
    }
    if (tag_of(store, function) != TYPE_OPERATOR && !is_alias(store, type)) {
        return 0;
    }
    if (term_at(store, type)->value == 0) {
        TypeId result = beta(store, function, type, 0);
        store_remember(store, type);
        term_at(store, type)->value = result;
    }
    return term_at(store, type)->value;
}

TypeId part_filled(Store *store, TypeId whole, TypeId part)
{
    TypeId parts = part_of(store, whole, 0);
    return term_at(store, parts)->flavour & DELAYED
               ? beta(store, operator_of(store, parts), parts, part)
               : part;
}

/* Puts the parameters of `alias` around a term again. */
static TypeId with_parameters(Store *store, TypeId alias, TypeId type)
{
    uint32_t base = store->stack.count;
    for (; tag_of(store, alias) == TYPE_OPERATOR; alias = part_of(store, alias, 1)) {
        array_push(&store->stack, part_of(store, alias, 0));
    }
    while (store->stack.count > base) {
        type = make_of(store, TYPE_OPERATOR, array_pop(&store->stack), type);
    }
    return type;
}

/* Whether the kind of a term is sure to be the same whatever its variables stand for. */
static bool has_fixed_kind(const Store *store, TypeId type)
{
    const Type *at = term_at(store, type);
    if (!(at->mask & ANY_VARIABLE) || at->tag == TYPE_MESSAGE || at->tag == TYPE_ARROW ||
        (at->flavour & KIND_FIXED) || tag_of(store, operator_of(store, type)) == TYPE_NAME) {
        return true;
    }
    return at->tag != TYPE_VARIABLE && at->tag != TYPE_APPLY && !binds(at->tag) &&
           has_fixed_kind(store, at->part[0]) && has_fixed_kind(store, at->part[1]);
}

/* It stays outside binders, so the operator that it makes is closed, and no substitution enters. */
static void delay_wide_parts(Store *store, TypeId alias, TypeId type)
{
    Type at = *term_at(store, type);
    if (!(at.mask & ANY_VARIABLE) || binds(at.tag) || at.tag == TYPE_VARIABLE) {
        return;
    }
    delay_wide_parts(store, alias, at.part[0]);
    delay_wide_parts(store, alias, at.part[1]);
    if ((at.tag != TYPE_CHOICE && at.tag != TYPE_TUPLE) || at.value <= NARROW_LIMIT) {
        return;
    }
    TypeId parts = with_parameters(store, alias, at.part[0]);
    term_at(store, parts)->mask &= ~(uint32_t)ANY_VARIABLE;
    for (; tag_of(store, alias) == TYPE_OPERATOR; alias = part_of(store, alias, 1)) {
        TypeId parameter = part_of(store, alias, 0);
        bool occurs = term_at(store, parameter)->mask & at.mask & ANY_VARIABLE;
        parts = make_of(store, TYPE_APPLY, parts, occurs ? parameter : THE_UNIT);
    }
    if (parts != THE_ERROR) {
        term_at(store, parts)->flavour =
            has_fixed_kind(store, at.part[0]) ? DELAYED | KIND_FIXED : DELAYED;
        term_at(store, type)->part[0] = parts;
    }
}

/* Whether a term is an alias with arguments that no substitution makes larger. */
static bool only_passes_on(const Store *store, TypeId type)
{
    bool passes = is_alias(store, type) && !name_of(store, operator_of(store, type))->recursive;
    for (; passes && tag_of(store, type) == TYPE_APPLY; type = part_of(store, type, 0)) {
        const Type *argument = term_at(store, part_of(store, type, 1));
        passes = argument->tag == TYPE_VARIABLE || !(argument->mask & ANY_VARIABLE);
    }
    return passes;
}

static TypeId under_parameters(const Store *store, TypeId alias)
{
    while (tag_of(store, alias) == TYPE_OPERATOR) {
        alias = part_of(store, alias, 1);
    }
    return alias;
}

void alias_define(Store *store, uint32_t name, TypeId body)
{
    TypeId inner = under_parameters(store, body);
    if (inner != body) {
        delay_wide_parts(store, body, inner);
    }
    TypeId shortcut = body;
    if (only_passes_on(store, inner)) {
        TypeId next = name_of(store, operator_of(store, inner))->shortcut;
        next = only_passes_on(store, under_parameters(store, next)) ? reduct(store, inner) : 0;
        shortcut = only_passes_on(store, next) ? with_parameters(store, body, next) : body;
    }
    store->names.items[name].body = body;
    store->names.items[name].shortcut = shortcut;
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
