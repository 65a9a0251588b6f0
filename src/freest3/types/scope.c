#include "freest3/types/scope.h"

#include "freest3/types/make.h"

void scope_init(Scope *scope, Lexicon *lexicon, Diagnostics *diagnostics)
{
    *scope = (Scope){.lexicon = lexicon, .diagnostics = diagnostics};
    types_init(&scope->types);
    array_extend(&scope->units, 1);
    array_extend(&scope->values, 1);
}

void scope_free(Scope *scope)
{
    array_each (at, &scope->meanings) {
        scope->lexicon->notes.items[scope->meanings.items[at].name] = 0;
    }
    array_each (unit, &scope->units) {
        array_free(&scope->units.items[unit].borrows);
    }
    types_free(&scope->types);
    array_free(&scope->meanings);
    array_free(&scope->shadows);
    array_free(&scope->units);
    array_free(&scope->values);
    array_free(&scope->present);
    array_free(&scope->operands);
    array_free(&scope->namesake_ends);
    namesakes_free(&scope->namesakes);
}

Meaning *scope_new_meaning(Scope *scope, Name name)
{
    array_push(&scope->meanings, (Meaning){.name = name});
    scope->lexicon->notes.items[name] = scope->meanings.count;
    return &array_last(&scope->meanings);
}

void scope_move_to(Scope *scope, uint32_t unit, uint32_t declaration)
{
    scope->unit = unit;
    scope->declaration = declaration;
    scope->tree = &scope->units.items[unit].member.module->tree;
}

static void borrow(Scope *scope, uint32_t lender)
{
    if (lender != scope->unit && scope->units.items[lender].borrowed_by != scope->unit) {
        scope->units.items[lender].borrowed_by = scope->unit;
        array_push(&scope->units.items[scope->unit].borrows, lender);
    }
}

uint32_t scope_find_value(Scope *scope, Name name)
{
    uint32_t value = scope_meaning(scope, name)->value;
    if (value != 0) {
        borrow(scope, scope->values.items[value].unit);
    }
    return value;
}

uint32_t scope_find_type_name(Scope *scope, Name name)
{
    uint32_t type_name = scope_meaning(scope, name)->type_name;
    if (type_name != 0) {
        borrow(scope, scope->types.names.items[type_name].unit);
    }
    return type_name;
}

uint32_t scope_unknown_of(const Scope *scope, NodeId binder)
{
    const Member *member = &scope->units.items[scope->unit].member;
    return member->first_unknown + outline_site_at(&member->module->outline, scope->declaration,
                                                   node_start(scope->tree, binder));
}

uint32_t scope_bind_type_variable(Scope *scope, Binder binder)
{
    Meaning *meaning = scope_meaning(scope, binder.name);
    array_push(&scope->shadows, (Shadow){binder.name, meaning->binder});
    binder.level = (int32_t)scope->shadows.count;
    meaning->binder = types_add_binder(&scope->types, binder);
    return meaning->binder;
}

void scope_unbind_type_variables(Scope *scope, uint32_t shadow_count)
{
    while (scope->shadows.count > shadow_count) {
        Shadow shadow = array_pop(&scope->shadows);
        scope_meaning(scope, shadow.name)->binder = shadow.hidden;
    }
}
