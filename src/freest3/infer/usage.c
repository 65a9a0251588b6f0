/* How variables are used. A value that is not used exactly once on every path must have an
 * unrestricted type.
 *
 * The paper returns a set of used variables from every expression, and applies Weaken and Merge
 * to those sets. Here each variable has one flag instead, which a trail undoes between branches.
 * A variable leaves the trail as soon as it must be unrestricted, so the work stays linear. */
#include "freest3/infer/state.h"

void require_unrestricted(Inference *in, TypeId type, Cause cause, NodeId node)
{
    Term multiplicity = kind_of(in, type)->multiplicity;
    if (multiplicity != TERM_UNRESTRICTED && !in->unreachable) {
        constraints_require(in->system, multiplicity, TERM_UNRESTRICTED, cause, span_of(in, node));
    }
}

static Span name_span(const Inference *in, TokenId token)
{
    Span span = token_span(in->scope.tree, token);
    if (token_kind(in->scope.tree, token) == TOKEN_LEFT_PAREN) {
        span.end = token_span(in->scope.tree, token + 2).end;
    }
    return span;
}

static bool is_settled(const Variable *variable)
{
    return variable->multiplicity == TERM_UNRESTRICTED;
}

static void settle(Inference *in, Variable *variable, Cause cause, TokenId token, uint32_t related)
{
    Constraint *constraint = constraints_require(in->system, variable->multiplicity,
                                                 TERM_UNRESTRICTED, cause, name_span(in, token));
    constraint->related = related;
    variable->multiplicity = TERM_UNRESTRICTED;
}

/* Top-level values are older than everything local, whenever their entries were made. */
static bool is_older(const Inference *in, uint32_t variable, uint32_t count)
{
    return variable < count || (count > 0 && in->variables.items[variable].value != 0);
}

void usage_bind(Inference *in, NodeId node, TypeId type)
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
        .multiplicity = in->unreachable ? TERM_UNRESTRICTED : kind_of(in, type)->multiplicity,
        .hidden = meaning->local,
        .binding = node_first_token(in->scope.tree, node),
    };
    meaning->local = in->variables.count;
    array_push(&in->locals, in->variables.count);
    array_push(&in->variables, variable);
}

void usage_bind_spent(Inference *in, NodeId node, TypeId type, bool may_go_unused)
{
    if (node_name(in->scope.tree, node) != TOKEN_WILDCARD) {
        usage_bind(in, node, type);
        array_last(&in->variables).spent = true;
        array_last(&in->variables).used = may_go_unused;
    } else if (!may_go_unused) {
        usage_bind(in, node, type);
    }
}

/* Weaken */
void usage_unbind(Inference *in, uint32_t local_count)
{
    while (in->locals.count > local_count) {
        Variable *variable = &in->variables.items[array_pop(&in->locals)];
        scope_meaning(&in->scope, variable->name)->local = variable->hidden;
        if (!variable->used && !is_settled(variable)) {
            settle(in, variable, CAUSE_UNUSED, variable->binding, 0);
        }
    }
}

/* Merge; and in place of the paper's isAbs, the rule that an unrestricted function captures only
 * unrestricted values, however deep inside it they are used. */
static void use(Inference *in, uint32_t index, TokenId token)
{
    Variable *variable = &in->variables.items[index];
    if (is_settled(variable) || in->unreachable) {
        return;
    }
    if (variable->value == in->function && in->dialect == DIALECT_3_2) {
        settle(in, variable, CAUSE_RECURSIVE, token, 0);
    } else if (variable->spent) {
        settle(in, variable, CAUSE_SPENT, token, 0);
    } else if (variable->used) {
        /* Arguments are visited before their function, so this may be the earlier of the two. */
        TokenId first = token < variable->use ? token : variable->use;
        TokenId second = token < variable->use ? variable->use : token;
        settle(in, variable, CAUSE_COPIED, second, name_span(in, first).start);
    } else if (is_older(in, index, in->closure.variables)) {
        settle(in, variable, CAUSE_CAPTURED, token, span_of(in, in->closure.node).start);
    } else {
        variable->used = true;
        variable->use = token;
        array_push(&in->trail, index);
    }
}

/* Inf-Var, and Inf-Const for the library's names. */
TypeId usage_use(Inference *in, Name name, TokenId token)
{
    uint32_t local = scope_meaning(&in->scope, name)->local;
    if (local != 0) {
        use(in, local, token);
        return in->variables.items[local].type;
    }
    uint32_t value = scope_find_value(&in->scope, name);
    if (value == 0) {
        diagnose(in->scope.diagnostics, SEVERITY_ERROR, name_span(in, token), "'%s' is not defined",
                 names_text(in->scope.tree->names, name));
        return THE_ERROR_TYPE;
    }
    ValueState *state = &in->values.items[value];
    if (state->multiplicity != TERM_UNRESTRICTED && !in->unreachable) {
        if (state->variable == 0) {
            state->variable = in->variables.count;
            array_push(&in->variables,
                       (Variable){.multiplicity = state->multiplicity, .value = value});
        }
        use(in, state->variable, token);
    }
    return in->scope.values.items[value].type;
}

Fork usage_fork(const Inference *in)
{
    return (Fork){in->variables.count, in->trail.count, in->trail.count, 0};
}

/* A variable that is used on some paths only is dropped on the others. */
void usage_end_branch(Inference *in, Fork *fork, NodeId branch)
{
    uint32_t kept = fork->start;
    for (uint32_t at = fork->start; at < in->trail.count; at++) {
        uint32_t index = in->trail.items[at];
        Variable *variable = &in->variables.items[index];
        bool was_common = at < fork->common;
        if (is_settled(variable) || !is_older(in, index, fork->variables) ||
            (!was_common && !variable->used)) {
            continue;
        }
        if (fork->first_branch == 0 || (was_common && variable->used)) {
            variable->used = false;
            in->trail.items[kept++] = index;
        } else {
            NodeId dropping = was_common ? branch : fork->first_branch;
            settle(in, variable, CAUSE_ONE_PATH, variable->use, span_of(in, dropping).start);
        }
    }
    fork->common = in->trail.count = kept;
    fork->first_branch = fork->first_branch != 0 ? fork->first_branch : branch;
}

/* One use in each branch is one use. */
void usage_join(Inference *in, const Fork *fork)
{
    for (uint32_t at = fork->start; at < fork->common; at++) {
        in->variables.items[in->trail.items[at]].used = true;
    }
}

void usage_begin_function(Inference *in, uint32_t value)
{
    in->function = value;
    in->closure = (Closure){0};
    in->variables.count = in->trail.count = 0;
    array_extend(&in->variables, 1);
}

void usage_end_function(Inference *in)
{
    array_each (at, &in->variables) {
        const Variable *variable = &in->variables.items[at];
        if (variable->value == 0) {
            continue;
        }
        in->values.items[variable->value].variable = 0;
        in->values.items[variable->value].multiplicity = variable->multiplicity;
        if (!is_settled(variable)) {
            array_push(&in->uses.items[in->scope.unit],
                       (TopLevelUse){variable->value, name_span(in, variable->use)});
        }
    }
}

static void settle_value(Inference *in, uint32_t value, Cause cause, Span span)
{
    constraints_require(in->system, in->values.items[value].multiplicity, TERM_UNRESTRICTED, cause,
                        span);
    in->values.items[value].multiplicity = TERM_UNRESTRICTED;
}

static void check_unused(Inference *in, const Unit *unit, bool is_library)
{
    for (uint32_t index = unit->first_value; index < unit->end_value; index++) {
        const Value *value = &in->scope.values.items[index];
        const ValueState *state = &in->values.items[index];
        if (state->multiplicity == TERM_UNRESTRICTED) {
            continue;
        }
        Span span = node_span(&unit->member.module->tree, value->node);
        if (value->name == NAME_MAIN) {
            settle_value(in, index, CAUSE_MAIN, span);
        } else if (state->used_in != in->scope.program && is_library) {
            constraints_require(in->system, state->multiplicity, TERM_UNRESTRICTED,
                                CAUSE_UNUSED_EXPORT, span);
        } else if (state->used_in != in->scope.program) {
            settle_value(in, index, CAUSE_UNUSED, span);
        }
    }
}

/* A top-level value of linear type must be used exactly once in the whole program. A module on
 * its own is not a whole program, so there an unused one is no error. */
void usage_check_top_level(Inference *in, bool is_library)
{
    const Scope *scope = &in->scope;
    array_each (at, &scope->present) {
        const TopLevelUses *uses = &in->uses.items[scope->present.items[at]];
        array_each (next, uses) {
            TopLevelUse found = uses->items[next];
            if (in->values.items[found.value].used_in == scope->program) {
                settle_value(in, found.value, CAUSE_COPIED, found.span);
            }
            in->values.items[found.value].used_in = scope->program;
        }
    }
    array_each (at, &scope->present) {
        check_unused(in, &scope->units.items[scope->present.items[at]], is_library);
    }
}
