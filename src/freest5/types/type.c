#include "freest5/types/type.h"

#include "freest5/syntax/token.h"

void store_init(Store *store)
{
    *store = (Store){.steps_left = INT64_MAX};
    array_extend(&store->types, 1);
    array_extend(&store->names, 1);
    make(store, (Type){.tag = TYPE_ERROR});
    make(store, (Type){.tag = TYPE_SKIP});
    make(store, (Type){.tag = TYPE_TUPLE});
    for (TokenKind basic = TOKEN_INT_TYPE; basic <= TOKEN_CHAR_TYPE; basic++) {
        make(store, (Type){.tag = TYPE_BASIC, .value = basic});
    }
    make_of(store, TYPE_LIST, THE_CHAR, 0);
    make(store, (Type){.tag = TYPE_MULTIPLICITY, .value = TERM_UNRESTRICTED});
    make(store, (Type){.tag = TYPE_MULTIPLICITY, .value = TERM_LINEAR});
    for (TypeId multiplicity = THE_UNRESTRICTED; multiplicity <= THE_LINEAR; multiplicity++) {
        for (Term prekind = TERM_ABSORBING; prekind <= TERM_TOP; prekind++) {
            make(store, (Type){.tag = TYPE_PROPER_KIND, .part = {multiplicity}, .value = prekind});
        }
    }
}

void store_free(Store *store)
{
    array_free(&store->types);
    array_free(&store->metas);
    array_free(&store->names);
    array_free(&store->replacements);
    array_free(&store->stack);
    array_free(&store->remembering);
    array_free(&store->changes);
}

void store_mark(Store *store)
{
    store->mark = (StoreMark){store->types.count, store->metas.count, store->replacements.count};
    store->remembering.count = 0;
    store->pinned = false;
}

void store_release(Store *store)
{
    if (store->pinned) {
        return;
    }
    array_each (at, &store->remembering) {
        Type *type = term_at(store, store->remembering.items[at]);
        type->kind = 0;
        type->value = type->tag == TYPE_APPLY ? 0 : type->value;
    }
    store->types.count = store->mark.types;
    store->metas.count = store->mark.metas;
    store->replacements.count = store->mark.variables;
}

StoreLevel store_keep(Store *store)
{
    store->kept = store->types.count;
    return (StoreLevel){{store->types.count, store->metas.count, store->replacements.count},
                        store->names.count,
                        store->changes.count,
                        store->unmarked};
}

void store_return(Store *store, StoreLevel level)
{
    while (store->changes.count > level.changes) {
        Change change = array_pop(&store->changes);
        *term_at(store, change.type) = change.before;
    }
    store->kept = store->types.count = level.counts.types;
    store->metas.count = level.counts.metas;
    store->replacements.count = level.counts.variables;
    store->names.count = level.names;
    store->unmarked = level.unmarked;
    store->mark = (StoreMark){0};
    store->steps_left = INT64_MAX;
}

Type *store_change(Store *store, TypeId type)
{
    if (type < store->kept) {
        array_push(&store->changes, (Change){type, *term_at(store, type)});
    }
    return term_at(store, type);
}

void store_remember(Store *store, TypeId type)
{
    store_change(store, type);
    if (type < store->mark.types) {
        array_push(&store->remembering, type);
    }
}

TypeId make_variable(Store *store, TypeId kind)
{
    array_push(&store->replacements, 0);
    return make(
        store,
        (Type){.tag = TYPE_VARIABLE, .part = {kind}, .value = store->replacements.count - 1});
}

TypeId make_meta(Store *store, TypeId kind, MetaState state)
{
    array_push(&store->metas, (Meta){.binder = kind, .kind = kind, .state = (uint8_t)state});
    return make(store, (Type){.tag = TYPE_META, .mask = HAS_META, .value = store->metas.count - 1});
}

TypeId make_multiplicity(Store *store, Term term)
{
    if (term_is_constant(term)) {
        return term == TERM_LINEAR ? THE_LINEAR : THE_UNRESTRICTED;
    }
    return make(store, (Type){.tag = TYPE_MULTIPLICITY, .mask = HAS_HOLDING_ARROW, .value = term});
}

TypeId make_proper_kind(Store *store, TypeId multiplicity, Term prekind)
{
    if (term_is_constant(prekind) &&
        (multiplicity == THE_UNRESTRICTED || multiplicity == THE_LINEAR)) {
        return constant_kind(multiplicity == THE_LINEAR, (Level)(prekind - TERM_ABSORBING));
    }
    return make(store, (Type){.tag = TYPE_PROPER_KIND, .part = {multiplicity}, .value = prekind});
}

TypeId make_sequence(Store *store, TypeId first, TypeId second)
{
    return first == THE_SKIP    ? second
           : second == THE_SKIP ? first
                                : make_of(store, TYPE_SEQUENCE, first, second);
}

TypeId make_dual(Store *store, TypeId session)
{
    return session == THE_SKIP                   ? THE_SKIP
           : tag_of(store, session) == TYPE_DUAL ? part_of(store, session, 0)
                                                 : make_of(store, TYPE_DUAL, session, 0);
}

static TypeId balance(Store *store, TypeTag tag, uint32_t first, uint32_t count)
{
    if (count == 1) {
        return store->stack.items[first];
    }
    uint32_t half = count / 2;
    TypeId left = balance(store, tag, first, half);
    TypeId right = balance(store, tag, first + half, count - half);
    const Type *middle = term_at(store, store->stack.items[first + half]);
    Name label = middle->tag == TYPE_BRANCH ? middle->value : 0;
    return make(store, (Type){.tag = (uint8_t)tag, .part = {left, right}, .value = label});
}

TypeId make_balanced(Store *store, TypeTag tag, uint32_t base)
{
    TypeId whole = balance(store, tag, base, store->stack.count - base);
    store->stack.count = base;
    return whole;
}

TypeId make_tuple(Store *store, uint32_t base)
{
    uint32_t count = store->stack.count - base;
    return count == 0 ? THE_UNIT
                      : make(store, (Type){.tag = TYPE_TUPLE,
                                           .part = {make_balanced(store, TYPE_PARTS, base)},
                                           .value = count});
}

TypeId unfilled_parts(const Store *store, TypeId parts)
{
    if (term_at(store, parts)->flavour & DELAYED) {
        while (tag_of(store, parts) != TYPE_PARTS && parts != THE_ERROR) {
            parts = part_of(store, parts, tag_of(store, parts) == TYPE_OPERATOR);
        }
    }
    return parts;
}

TypeId unfilled_part_at(const Store *store, TypeId whole, uint32_t position)
{
    TypeId part = unfilled_parts(store, part_of(store, whole, 0));
    for (uint32_t count = term_at(store, whole)->value; tag_of(store, part) == TYPE_PARTS;) {
        uint32_t half = count / 2;
        bool second = position >= half;
        position -= second ? half : 0;
        count = second ? count - half : half;
        part = part_of(store, part, second);
    }
    return part;
}

TypeId branch_labelled(const Store *store, TypeId choice, Name label)
{
    const Type *at = term_at(store, unfilled_parts(store, part_of(store, choice, 0)));
    while (at->tag == TYPE_PARTS) {
        at = term_at(store, at->part[label >= at->value]);
    }
    return at->tag == TYPE_BRANCH && at->value == label ? at->part[0] : 0;
}
