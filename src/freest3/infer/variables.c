#include "freest3/infer/variables.h"

#include "freest3/infer/kinding.h"
#include "freest3/infer/linearity.h"
#include "freest3/types/misspelling.h"

void require_unrestricted(Inference *in, TypeId type, Cause cause, NodeId node)
{
    Term multiplicity = kind_of(in, type)->multiplicity;
    if (multiplicity != TERM_UNRESTRICTED && !in->unreachable) {
        constraints_require(in->system, multiplicity, TERM_UNRESTRICTED, cause, span_of(in, node));
        if (in->scope.advice != NULL && cause != CAUSE_CAPTURED) {
            advise_on_drop(in, type, cause, span_of(in, node));
        }
    }
}

static void add_variable(Inference *in, Variable variable, Term multiplicity)
{
    array_push(&in->variables, variable);
    array_push(&in->usage.tallies,
               (Tally){.multiplicity = multiplicity, .outermost = variable.value != 0});
}

void variables_bind(Inference *in, NodeId node, TypeId type)
{
    Name name = node_name(in->scope.tree, node);
    if (name == TOKEN_WILDCARD) {
        require_unrestricted(in, type, CAUSE_WILDCARD, node);
        return;
    }
    Meaning *meaning = scope_meaning(&in->scope, name);
    Variable variable = {
        .name = name,
        .type = type,
        .hidden = meaning->local,
        .binding = node_first_token(in->scope.tree, node),
    };
    meaning->local = in->variables.count;
    array_push(&in->locals, in->variables.count);
    add_variable(in, variable,
                 in->unreachable ? TERM_UNRESTRICTED : kind_of(in, type)->multiplicity);
}

void variables_bind_spent(Inference *in, NodeId node, TypeId type, bool may_go_unused)
{
    if (node_name(in->scope.tree, node) != TOKEN_WILDCARD) {
        variables_bind(in, node, type);
        array_last(&in->usage.tallies).spent = true;
        array_last(&in->usage.tallies).used = may_go_unused;
    } else if (!may_go_unused) {
        variables_bind(in, node, type);
    }
}

/* Weaken */
void variables_unbind(Inference *in, uint32_t local_count)
{
    while (in->locals.count > local_count) {
        uint32_t index = array_pop(&in->locals);
        const Variable *variable = &in->variables.items[index];
        scope_meaning(&in->scope, variable->name)->local = variable->hidden;
        if (!in->usage.tallies.items[index].used && !usage_is_settled(&in->usage, index)) {
            Span span = token_name_span(in->scope.tree, variable->binding);
            usage_settle(&in->usage, index, CAUSE_UNUSED, span, 0);
            if (in->scope.advice != NULL) {
                advise_on_drop(in, variable->type, CAUSE_UNUSED, span);
            }
        }
    }
}

static inline void use(Inference *in, uint32_t index, TokenId token)
{
    if (in->scope.advice != NULL) {
        advise_on_use(in, &in->variables.items[index], token);
    }
    if (usage_is_settled(&in->usage, index) || in->unreachable) {
        return;
    }
    if (in->variables.items[index].value == in->function && in->dialect == DIALECT_3_2) {
        usage_settle(&in->usage, index, CAUSE_RECURSIVE, token_name_span(in->scope.tree, token), 0);
    } else {
        usage_count(&in->usage, index, token_name_span(in->scope.tree, token));
    }
}

/* Inf-Var, and Inf-Const for the library's names. */
TypeId variables_use(Inference *in, Name name, TokenId token)
{
    uint32_t local = scope_meaning(&in->scope, name)->local;
    if (local != 0) {
        use(in, local, token);
        return in->variables.items[local].type;
    }
    uint32_t value = scope_find_value(&in->scope, name);
    if (value == 0) {
        scope_report_value(&in->scope, name, token);
        return THE_ERROR_TYPE;
    }
    ValueState *state = &in->values.items[value];
    if (state->multiplicity != TERM_UNRESTRICTED && !in->unreachable) {
        if (state->variable == 0) {
            state->variable = in->variables.count;
            add_variable(in, (Variable){.value = value}, state->multiplicity);
        }
        use(in, state->variable, token);
    }
    return in->scope.values.items[value].type;
}

void variables_begin_function(Inference *in, uint32_t value)
{
    in->function = value;
    usage_reset(&in->usage);
    in->variables.count = 0;
    array_extend(&in->variables, 1);
}

void variables_end_function(Inference *in)
{
    array_each (at, &in->variables) {
        const Variable *variable = &in->variables.items[at];
        if (variable->value == 0) {
            continue;
        }
        in->values.items[variable->value].variable = 0;
        in->values.items[variable->value].multiplicity = in->usage.tallies.items[at].multiplicity;
        if (!usage_is_settled(&in->usage, at)) {
            array_push(&in->uses.items[in->scope.unit].uses,
                       (TopLevelUse){variable->value, in->usage.tallies.items[at].use});
        }
    }
}

static void settle_value(Inference *in, uint32_t value, Cause cause, Span span)
{
    constraints_require(in->system, in->values.items[value].multiplicity, TERM_UNRESTRICTED, cause,
                        span);
    in->values.items[value].multiplicity = TERM_UNRESTRICTED;
}

/* Returns whether a later program may have more to ask of the value. */
static bool check_unused(Inference *in, uint32_t index, bool is_library)
{
    const Value *value = &in->scope.values.items[index];
    const ValueState *state = &in->values.items[index];
    if (state->multiplicity == TERM_UNRESTRICTED) {
        return false;
    }
    Span span = node_span(&in->scope.units.items[value->unit].member.module->tree, value->node);
    if (value->name == NAME_MAIN) {
        settle_value(in, index, CAUSE_MAIN, span);
    } else if (state->used_in != in->scope.program && is_library) {
        constraints_require(in->system, state->multiplicity, TERM_UNRESTRICTED, CAUSE_UNUSED_EXPORT,
                            span);
    } else if (state->used_in != in->scope.program) {
        settle_value(in, index, CAUSE_UNUSED, span);
        if (in->scope.advice != NULL) {
            advise_on_drop(in, value->type, CAUSE_UNUSED, span);
        }
    }
    return state->multiplicity != TERM_UNRESTRICTED;
}

static void check_unit(Inference *in, uint32_t unit, bool is_library)
{
    TopLevelUses *own = &in->uses.items[unit];
    const Unit *range = &in->scope.units.items[unit];
    for (uint32_t value = range->first_value; !own->is_listed && value < range->end_value;
         value++) {
        array_push(&own->unsettled, value);
    }
    own->is_listed = true;
    own->exported = is_library ? own->exported : 0;
    uint32_t *values = own->unsettled.items;
    uint32_t kept = own->exported;
    for (uint32_t at = kept; at < own->unsettled.count; at++) {
        uint32_t value = values[at];
        if (check_unused(in, value, is_library)) {
            bool is_exported = in->values.items[value].used_in != in->scope.program;
            uint32_t place = is_exported ? own->exported++ : kept;
            values[kept++] = values[place];
            values[place] = value;
        }
    }
    own->unsettled.count = kept;
}

/* A top-level value of linear type must be used exactly once in the whole program. A module on
 * its own is not a whole program, so there an unused one is no error. */
void variables_check_top_level(Inference *in, bool is_library)
{
    const Scope *scope = &in->scope;
    array_each (at, &scope->present) {
        const TopLevelUses *own = &in->uses.items[scope->present.items[at]];
        array_each (next, &own->uses) {
            TopLevelUse found = own->uses.items[next];
            if (in->values.items[found.value].used_in == scope->program) {
                settle_value(in, found.value, CAUSE_COPIED, found.span);
            }
            in->values.items[found.value].used_in = scope->program;
        }
    }
    array_each (at, &scope->present) {
        check_unit(in, scope->present.items[at], is_library);
    }
}
