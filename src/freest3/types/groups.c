/* Type declarations: their order, their bodies, and the check that they are contractive. */
#include "freest3/types/head.h"
#include "freest3/types/lower.h"
#include "freest3/types/make.h"

static uint32_t first_fresh_name(const Scope *scope)
{
    return scope->first_fresh < scope->units.count
               ? scope->units.items[scope->first_fresh].first_name
               : scope->types.names.count;
}

Lists lower_order(Scope *scope)
{
    uint32_t first = first_fresh_name(scope);
    Lists edges = {0};
    for (uint32_t index = first; index < scope->types.names.count; index++) {
        const TypeName *name = &scope->types.names.items[index];
        const Tree *tree = &scope->units.items[name->unit].member.module->tree;
        for (NodeId node = node_child(tree, name->node); node < name->node; node++) {
            NodeKind kind = node_kind(tree, node);
            if (kind != NODE_TYPE_NAME && kind != NODE_LIST_TYPE) {
                continue;
            }
            uint32_t used =
                scope_meaning(scope, kind == NODE_LIST_TYPE ? NAME_LIST : node_name(tree, node))
                    ->type_name;
            if (used >= first) {
                array_push(&edges.items, used - first);
            }
        }
        lists_end(&edges);
    }
    Lists groups = components_of(&edges);
    lists_free(&edges);
    array_each (at, &groups.items) {
        groups.items.items[at] += first;
    }
    return groups;
}

static TypeId lower_datatype(Scope *scope, const TypeName *name)
{
    Types *types = &scope->types;
    Value *constructors = &scope->values.items[name->first_constructor];
    uint32_t base = scope->operands.count;
    for (uint32_t at = 0; at < name->constructor_count; at++) {
        tree_each_child (field, scope->tree, constructors[at].node) {
            TypeId type = lower_type(scope, field);
            array_push(&scope->operands, type);
            constructors[at].field_count++;
        }
    }
    uint32_t first = types->parts.count;
    for (uint32_t at = 0; at < name->constructor_count; at++) {
        constructors[at].first_field =
            at == 0 ? first : constructors[at - 1].first_field + constructors[at - 1].field_count;
    }
    for (uint32_t at = base; at < scope->operands.count; at++) {
        array_push(&types->parts, (Part){.type = scope->operands.items[at]});
    }
    uint32_t count = scope->operands.count - base;
    scope->operands.count = base;
    array_push(&types->parts, (Part){.label = (uint32_t)(name - types->names.items)});
    return type_make(types, TYPE_DATA, 0, first, count, name->node);
}

/* `type P a b = T` means `type P = forall a b . T`. */
static void lower_body(Scope *scope, TypeName *name)
{
    scope_move_to(scope, name->unit, name->declaration);
    NodeId after_name = node_next(scope->tree, node_child(scope->tree, name->node));
    name->first = scope->types.list.count;
    name->body = name->constructor_count > 0
                     ? lower_datatype(scope, name)
                     : lower_quantified(scope, after_name, node_last_child(name->node));
    name->meaning = name->body;
}

/* The name of this group that a body begins with, or NULL. */
static TypeName *leading_name(const Types *types, const TypeName *name)
{
    bool dual = false;
    TypeId first = type_first_part(types, name->meaning, &dual);
    bool in_group = type_tag(types, first) == TYPE_NAME && !type_name(types, first)->lowered;
    return in_group ? type_name(types, first) : NULL;
}

/* Follows the leading names until they end or come round again. Each name on the way means the
 * error type for now, which is how a cycle shows, and keeps that meaning if there is one. */
static void check_contractive(Scope *scope, TypeName *start)
{
    Types *types = &scope->types;
    uint32_t base = scope->operands.count;
    TypeName *name = start->lowered ? NULL : start;
    while (name != NULL && name->meaning != THE_ERROR_TYPE) {
        TypeName *next = leading_name(types, name);
        name->meaning = THE_ERROR_TYPE;
        array_push(&scope->operands, (uint32_t)(name - types->names.items));
        name = next;
    }
    if (name != NULL) {
        scope_move_to(scope, name->unit, name->declaration);
        NodeId body = node_last_child(name->node);
        scope_error(
            scope, body,
            "the type '%s' is not contractive: unfolding it leads back to it before anything else",
            names_text(&scope->lexicon->names, name->name));
    }
    while (scope->operands.count > base) {
        TypeName *passed = &types->names.items[array_pop(&scope->operands)];
        passed->lowered = true;
        if (name == NULL) {
            bool is_alias = type_tag(types, passed->body) == TYPE_NAME;
            passed->meaning = is_alias ? type_name(types, passed->body)->meaning : passed->body;
        }
    }
}

/* A name has a `forall` in it if any of its group does. That is known only now, so the types
 * that mention the group's names have to be told. */
static void spread_foralls(Types *types, TypeId first)
{
    for (TypeId type = first; type < types->list.count; type++) {
        Type *at = type_at(types, type);
        at->flags |= at->tag == TYPE_NAME ? type_name(types, type)->flags & HAS_FORALL : 0;
        for (uint32_t position = 0; position < type_child_count(at); position++) {
            at->flags |= type_at(types, type_child(types, at, position))->flags & HAS_FORALL;
        }
    }
}

void lower_group(Scope *scope, const uint32_t *names, uint32_t count)
{
    Types *types = &scope->types;
    TypeId first = types->list.count;
    uint8_t has_forall = 0;
    for (uint32_t at = 0; at < count; at++) {
        TypeName *name = &types->names.items[names[at]];
        lower_body(scope, name);
        has_forall |= type_at(types, name->body)->flags & HAS_FORALL;
    }
    for (uint32_t at = 0; at < count; at++) {
        TypeName *name = &types->names.items[names[at]];
        name->flags = has_forall | type_at(types, name->body)->flags;
        check_contractive(scope, name);
    }
    if (has_forall) {
        spread_foralls(types, first);
    }
}
