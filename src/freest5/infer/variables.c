#include "freest5/infer/variables.h"

#include "freest5/infer/kinding.h"
#include "freest5/infer/multiplicities.h"
#include "freest5/infer/written.h"

/* Weaken */
void scope_close(Checker *c, ScopeMark mark)
{
    while (c->in_scope.count > mark.in_scope) {
        uint32_t variable = array_pop(&c->in_scope);
        if (!c->usage.tallies.items[variable].used && !usage_is_settled(&c->usage, variable)) {
            usage_settle(&c->usage, variable, CAUSE_UNUSED, c->variables.items[variable].binding,
                         0);
        }
    }
    bindings_unwind(&c->bindings, mark.bindings);
    c->enclosures.count = mark.enclosures;
    c->usage.closure = mark.closure;
}

/* Of the six kinds, only the unrestricted ones fit `-m->` for every m. */
void enclose(Checker *c, TypeId multiplicity, Cause cause, NodeId node)
{
    if (multiplicity != THE_LINEAR) {
        usage_enter_closure(&c->usage, node_start(c->tree, node), cause);
        array_push(&c->enclosures, (Enclosure){c->usage.closure, multiplicity});
    }
}

static uint32_t add_variable(Checker *c, NodeId name, Variable variable)
{
    TypeId multiplicity = multiplicity_of(c, variable.type);
    Term most = multiplicity_at_most(c, multiplicity);
    variable.multiplicity =
        most == TERM_LINEAR && !multiplicity_is_plain(c, multiplicity) ? multiplicity : 0;
    bind_name(&c->bindings, SPACE_VALUE, node_name(c->tree, name), c->variables.count);
    array_push(&c->variables, variable);
    array_push(&c->usage.tallies, (Tally){.multiplicity = most});
    return c->variables.count - 1;
}

uint32_t bind_value(Checker *c, NodeId name, TypeId type)
{
    uint32_t variable =
        add_variable(c, name, (Variable){.type = type, .binding = place_of(c, name)});
    if (!usage_is_settled(&c->usage, variable)) {
        array_push(&c->in_scope, variable);
    }
    return variable;
}

void bind_constructor(Checker *c, NodeId constructor, TypeId type, TypeId datatype)
{
    Span name = token_span(c->tree, node_first_token(c->tree, constructor));
    add_variable(c, constructor, (Variable){.type = type, .binding = name, .datatype = datatype});
}

/* None of them is linear. */
void bind_built_in(Checker *c, NodeId signature)
{
    c->built_in = c->member;
    for (NodeId name = node_child(c->tree, signature); name != node_last_child(signature);
         name = node_next(c->tree, name)) {
        bind_name(&c->bindings, SPACE_VALUE, node_name(c->tree, name), c->variables.count);
        array_push(&c->variables, (Variable){.unread = signature});
        array_push(&c->usage.tallies, (Tally){.multiplicity = TERM_UNRESTRICTED});
    }
}

static void read_built_in(Checker *c, uint32_t variable)
{
    const Member *user = c->member;
    move_to_member(c, c->built_in);
    TypeId type = read_signature(c, c->variables.items[variable].unread);
    c->variables.items[variable] = (Variable){.type = type};
    c->store.pinned = true;
    move_to_member(c, user);
}

uint32_t claim_signature(Checker *c, NodeId name, uint32_t first_signature)
{
    uint32_t index = look_up(&c->bindings, SPACE_SIGNATURE, node_name(c->tree, name));
    if (index < first_signature || c->signatures.items[index].defined) {
        return 0;
    }
    c->signatures.items[index].defined = true;
    return index;
}

TypeId take_signature(Checker *c, NodeId name)
{
    return c->block != 0 ? c->signatures.items[claim_signature(c, name, c->block)].type : 0;
}

/* A value of multiplicity m is counted as a linear one, but may be captured under `-m->`. */
static void count_variable_multiplicity(Checker *c, uint32_t variable, Span span)
{
    for (uint32_t at = c->enclosures.count;
         at-- > 0 && c->enclosures.items[at].closure.variables > variable;) {
        Enclosure enclosure = c->enclosures.items[at];
        multiplicity_require(c, c->variables.items[variable].multiplicity, enclosure.multiplicity,
                             enclosure.closure.cause, span);
    }
    Closure closure = c->usage.closure;
    c->usage.closure = (Closure){0};
    usage_count(&c->usage, variable, span);
    c->usage.closure = closure;
}

/* The snapshot lets a signature stand for its value after a `mutual` block. Such uses cannot be
 * counted, so the value must be unrestricted. */
static TypeId use_undefined(Checker *c, TokenId token)
{
    Name name = token_name(c->tree, token);
    uint32_t signature = look_up(&c->bindings, SPACE_SIGNATURE, name);
    if (signature == 0) {
        diagnose(c->diagnostics, SEVERITY_ERROR, token_name_span(c->tree, token),
                 token_kind(c->tree, token) == TOKEN_UPPER ? "the constructor '%s' is not declared"
                                                           : "'%s' is not defined above this point",
                 names_text(c->tree->names, name));
        return THE_ERROR;
    }
    TypeId type = c->signatures.items[signature].type;
    multiplicity_require(c, multiplicity_of(c, type), THE_UNRESTRICTED, CAUSE_RECURSIVE,
                         token_name_span(c->tree, token));
    return type;
}

/* Inf-Var */
TypeId use_value(Checker *c, TokenId token)
{
    uint32_t variable = look_up(&c->bindings, SPACE_VALUE, token_name(c->tree, token));
    if (variable == 0) {
        return use_undefined(c, token);
    }
    if (c->variables.items[variable].unread != 0) {
        read_built_in(c, variable);
    }
    if (!usage_is_settled(&c->usage, variable)) {
        if (c->variables.items[variable].multiplicity != 0) {
            count_variable_multiplicity(c, variable, token_name_span(c->tree, token));
        } else {
            usage_count(&c->usage, variable, token_name_span(c->tree, token));
        }
    }
    return c->variables.items[variable].type;
}

void require_droppable(Checker *c, TypeId type, Cause cause, NodeId node)
{
    multiplicity_require(c, multiplicity_of(c, type), THE_UNRESTRICTED, cause, place_of(c, node));
}
