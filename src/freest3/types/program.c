/* Entering and leaving a program: which modules need analysing, and the names that they declare. */
#include "freest3/types/library.h"
#include "freest3/types/scope.h"
#include "frontend/repeats.h"

static void add_value(Scope *scope, Name name, NodeId node, uint32_t datatype)
{
    array_push(&scope->values, (Value){
                                   .name = name,
                                   .unit = scope->unit,
                                   .declaration = scope->declaration,
                                   .node = node,
                                   .datatype = datatype,
                               });
}

/* [Int], [] and (::) cannot be declared in FreeST, so the built-in module uses stand-ins. */
static void add_type_name(Scope *scope, NodeId declaration, bool is_list)
{
    const Tree *tree = scope->tree;
    NodeId binder = node_child(tree, declaration);
    TypeName name = {
        .name = is_list ? NAME_LIST : node_name(tree, binder),
        .unit = scope->unit,
        .declaration = scope->declaration,
        .unknown = scope_unknown_of(scope, binder),
        .node = declaration,
        .first_constructor = scope->values.count,
    };
    tree_each_child (child, tree, declaration) {
        if (node_kind(tree, child) == NODE_CONSTRUCTOR) {
            Name list_name = name.constructor_count++ == 0 ? NAME_NIL : TOKEN_CONS;
            add_value(scope, is_list ? list_name : node_name(tree, child), child,
                      scope->types.names.count);
        }
    }
    array_push(&scope->types.names, name);
}

static void add_unit(Scope *scope, Member *member)
{
    member->unit = scope->units.count;
    array_push(&scope->units, (Unit){.member = *member,
                                     .first_value = scope->values.count,
                                     .first_name = scope->types.names.count,
                                     .is_present = true});
    scope_move_to(scope, member->unit, 0);
    const Tree *tree = scope->tree;
    tree_each_child (declaration, tree, 0) {
        NodeKind kind = node_kind(tree, declaration);
        if (kind == NODE_TYPE_DECLARATION || kind == NODE_DATA_DECLARATION) {
            add_type_name(scope, declaration, library_is_list_type(member->module));
        } else if (kind == NODE_SIGNATURE) {
            for (NodeId name = node_child(tree, declaration); node_kind(tree, name) == NODE_NAME;
                 name++) {
                add_value(scope, node_name(tree, name), name, 0);
            }
        }
        scope->declaration++;
    }
    array_last(&scope->units).end_value = scope->values.count;
    array_last(&scope->units).end_name = scope->types.names.count;
}

static bool lacks_a_lender(const Scope *scope, const Unit *unit)
{
    array_each (at, &unit->borrows) {
        if (!scope->units.items[unit->borrows.items[at]].is_present) {
            return true;
        }
    }
    return false;
}

/* An analysis holds again if all that it borrowed from are here, and hold too. That fails only
 * for a module that uses a name of its importer's. */
static void keep_what_holds(Scope *scope, Member *const *members, uint32_t count)
{
    for (uint32_t at = 0; at < count; at++) {
        scope->units.items[members[at]->unit].is_present = true;
    }
    for (bool changed = true; changed;) {
        changed = false;
        for (uint32_t at = 0; at < count; at++) {
            Unit *unit = &scope->units.items[members[at]->unit];
            if (lacks_a_lender(scope, unit)) {
                unit->is_present = false;
                members[at]->unit = 0;
                changed = true;
            }
        }
    }
}

static Span name_span(const Scope *scope, uint32_t unit, NodeId node)
{
    const Tree *tree = &scope->units.items[unit].member.module->tree;
    return node_kind(tree, node) == NODE_NAME ? node_span(tree, node)
                                              : token_span(tree, node_first_token(tree, node));
}

static Span value_span(const Scope *scope, uint32_t value)
{
    return name_span(scope, scope->values.items[value].unit, scope->values.items[value].node);
}

static Span type_name_span(const Scope *scope, uint32_t index)
{
    const TypeName *name = &scope->types.names.items[index];
    const Tree *tree = &scope->units.items[name->unit].member.module->tree;
    return name_span(scope, name->unit, node_child(tree, name->node));
}

static void bind_names(Scope *scope, const Unit *unit)
{
    for (uint32_t value = unit->first_value; value < unit->end_value; value++) {
        Meaning *meaning = scope_meaning(scope, scope->values.items[value].name);
        if (meaning->value != 0) {
            report_repeat(scope->diagnostics, value_span(scope, meaning->value),
                          value_span(scope, value), "declared");
        }
        meaning->value = value;
    }
    for (uint32_t name = unit->first_name; name < unit->end_name; name++) {
        Meaning *meaning = scope_meaning(scope, scope->types.names.items[name].name);
        if (meaning->type_name != 0) {
            report_repeat(scope->diagnostics, type_name_span(scope, meaning->type_name),
                          type_name_span(scope, name), "declared");
        }
        meaning->type_name = name;
    }
}

static void leave_units(Scope *scope, uint32_t kept)
{
    while (scope->present.count > kept) {
        Unit *unit = &scope->units.items[array_pop(&scope->present)];
        unit->is_present = false;
        for (uint32_t value = unit->first_value; value < unit->end_value; value++) {
            scope_meaning(scope, scope->values.items[value].name)->value = 0;
        }
        for (uint32_t name = unit->first_name; name < unit->end_name; name++) {
            scope_meaning(scope, scope->types.names.items[name].name)->type_name = 0;
        }
    }
    uint32_t ends = kept > 0 ? kept + 1 : 0;
    scope->namesake_ends.count =
        ends < scope->namesake_ends.count ? ends : scope->namesake_ends.count;
}

void scope_enter_program(Scope *scope, Member *const *members, uint32_t count, uint32_t kept)
{
    array_extend(&scope->lexicon->notes, scope->lexicon->names.spellings.count);
    scope->program++;
    scope->first_fresh = scope->units.count;
    kept = kept < scope->closed ? kept : scope->closed;
    leave_units(scope, kept);
    keep_what_holds(scope, members + kept, count - kept);
    uint32_t errors = scope->diagnostics->errors;
    for (uint32_t at = kept; at < count; at++) {
        if (members[at]->unit == 0) {
            add_unit(scope, members[at]);
        }
        scope->units.items[members[at]->unit].position = at;
        array_push(&scope->present, members[at]->unit);
        bind_names(scope, &scope->units.items[members[at]->unit]);
    }
    scope->closed = kept;
    scope->has_repeats = scope->diagnostics->errors > errors;
}

static bool borrows_from_later(const Scope *scope, const Unit *unit)
{
    array_each (at, &unit->borrows) {
        if (scope->units.items[unit->borrows.items[at]].position > unit->position) {
            return true;
        }
    }
    return false;
}

/* A name that is declared twice loses both its meanings when one goes, so then none is kept. */
void scope_leave_program(Scope *scope)
{
    for (; scope->closed < scope->present.count; scope->closed++) {
        const Unit *unit = &scope->units.items[scope->present.items[scope->closed]];
        if (borrows_from_later(scope, unit)) {
            break;
        }
    }
    scope->closed = scope->has_repeats ? 0 : scope->closed;
}
