#include "freest5/infer/variables.h"

#include "freest5/infer/kinding.h"
#include "freest5/infer/lasting.h"
#include "freest5/infer/linearity.h"
#include "freest5/infer/misspelling.h"
#include "freest5/infer/multiplicities.h"
#include "freest5/infer/signatures.h"
#include "freest5/infer/written.h"
#include "freest5/types/prelude.h"

/* Weaken */
static inline void end_variable(Checker *c, uint32_t variable)
{
    if (!c->usage.tallies.items[variable].used && !usage_is_settled(&c->usage, variable)) {
        const Variable *unused = &c->variables.items[variable];
        usage_settle(&c->usage, variable, CAUSE_UNUSED, unused->binding, 0);
        if (c->advice != NULL) {
            answer_on_drop(c, unused->type, CAUSE_UNUSED, unused->binding);
        }
    }
}

void scope_end_program(Checker *c)
{
    for (uint32_t at = c->in_scope.count; at-- > 0;) {
        end_variable(c, c->in_scope.items[at]);
    }
    uint32_t kept = 0;
    array_each (at, &c->in_scope) {
        c->in_scope.items[kept] = c->in_scope.items[at];
        kept += !usage_is_settled(&c->usage, c->in_scope.items[at]);
    }
    c->in_scope.count = kept;
}

void scope_close(Checker *c, ScopeMark mark)
{
    while (c->in_scope.count > mark.in_scope) {
        end_variable(c, array_pop(&c->in_scope));
    }
    bindings_unwind(&c->bindings, mark.bindings);
    c->enclosures.count = mark.enclosures;
    c->usage.closure = mark.closure;
}

/* A value whose multiplicity is a plain term fits `-m->` only if that is *. */
void enclose(Checker *c, TypeId multiplicity, Cause cause, NodeId node, Typed parameter)
{
    if (multiplicity != THE_LINEAR) {
        usage_enter_closure(&c->usage, node_start(c->tree, node), cause);
        array_push(&c->enclosures, (Enclosure){c->usage.closure, multiplicity, node, parameter.node,
                                               parameter.type});
    }
}

static uint32_t add_variable(Checker *c, NodeId name, Variable variable)
{
    TypeId multiplicity = multiplicity_of(c, variable.type);
    Term most = multiplicity_at_most(c, multiplicity);
    bool is_plain = tag_of(&c->store, multiplicity) == TYPE_MULTIPLICITY ||
                    multiplicity_is_plain(c, multiplicity);
    variable.multiplicity = is_plain ? 0 : multiplicity;
    bind_name(&c->bindings, SPACE_VALUE, node_name(c->tree, name), c->variables.count);
    array_push(&c->variables, variable);
    bool waits = outlives_its_call(c, variable.type) && most != TERM_UNRESTRICTED;
    array_push(&c->usage.tallies,
               (Tally){.multiplicity = most, .unsolved = waits ? variable.type : 0});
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
    NodeId signature = c->variables.items[variable].unread;
    TypeId type = read_signature(c, signature);
    uint32_t declaration =
        outline_declaration_at(&c->member->module->outline, node_start(c->tree, signature));
    c->variables.items[variable] =
        (Variable){.type = type, .releases = prelude_releases_at(c->tree->dialect, declaration)};
    array_push(&c->built_ins_read, (BuiltInRead){variable, signature});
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
static void count_with_captures(Checker *c, uint32_t variable, Span span)
{
    Tally tally = c->usage.tallies.items[variable];
    TypeId multiplicity = c->variables.items[variable].multiplicity;
    multiplicity =
        multiplicity != 0 ? multiplicity : make_multiplicity(&c->store, tally.multiplicity);
    for (uint32_t at = c->enclosures.count;
         at-- > 0 && c->enclosures.items[at].closure.variables > variable;) {
        Enclosure enclosure = c->enclosures.items[at];
        if (tally.unsolved != 0) {
            limit_later(c, tally.unsolved, enclosure.multiplicity, enclosure.closure.cause, span);
        } else {
            multiplicity_require(c, multiplicity, enclosure.multiplicity, enclosure.closure.cause,
                                 span);
        }
    }
    Closure closure = c->usage.closure;
    c->usage.closure = (Closure){0};
    usage_count(&c->usage, variable, span);
    c->usage.closure = closure;
}

/* Whatever its multiplicity is a join of, the compiler's inference takes for dropped. */
static void note_uncounted(Checker *c, Term multiplicity)
{
    const TermNode *node = &c->system->terms.items[multiplicity];
    if (node->form == FORM_JOIN && store_step(&c->store)) {
        note_uncounted(c, node->left);
        note_uncounted(c, node->right);
    } else if (node->form == FORM_VARIABLE && site_of(c, node->left)->state != SITE_WRITTEN &&
               site_of(c, node->left)->category == CATEGORY_FORALL &&
               depends_on(c, FEATURE_UNCOUNTED_SECTIONS)) {
        clues_for(c->evidence, node->left)->always_unrestricted = true;
    }
}

static void count_use(Checker *c, uint32_t variable, Span span)
{
    const Tally *tally = &c->usage.tallies.items[variable];
    if (variable < c->section.variables) {
        note_uncounted(c, tally->multiplicity);
    }
    if (c->variables.items[variable].multiplicity != 0 || tally->unsolved != 0 ||
        c->section.follows_kind) {
        count_with_captures(c, variable, span);
    } else {
        usage_count(&c->usage, variable, span);
    }
}

/* The compiler lets a signature stand for its value after a `mutual` block. Such uses cannot be
 * counted, so the value must be unrestricted. */
static TypeId use_undefined(Checker *c, Name name, TokenId token)
{
    uint32_t signature = look_up(&c->bindings, SPACE_SIGNATURE, name);
    if (signature == 0) {
        report_unknown_value(c, name, token);
        return THE_ERROR;
    }
    TypeId type = c->signatures.items[signature].type;
    multiplicity_require(c, multiplicity_of(c, type), THE_UNRESTRICTED, CAUSE_RECURSIVE,
                         token_name_span(c->tree, token));
    return type;
}

static TypeId type_of_variable(Checker *c, uint32_t variable)
{
    if (c->variables.items[variable].unread != 0) {
        read_built_in(c, variable);
    }
    Dialects releases = c->variables.items[variable].releases;
    c->differs_in |= releases != 0 ? IN_ALL & ~releases : 0;
    return c->variables.items[variable].type;
}

TypeId type_of_value(Checker *c, Name name)
{
    uint32_t variable = look_up(&c->bindings, SPACE_VALUE, name);
    uint32_t signature = look_up(&c->bindings, SPACE_SIGNATURE, name);
    return variable != 0    ? type_of_variable(c, variable)
           : signature != 0 ? c->signatures.items[signature].type
                            : THE_ERROR;
}

/* Inf-Var */
TypeId use_name(Checker *c, Name name, TokenId token)
{
    uint32_t variable = look_up(&c->bindings, SPACE_VALUE, name);
    if (variable == 0) {
        return use_undefined(c, name, token);
    }
    if (c->advice != NULL) {
        answer_on_use(c, variable, token_name_span(c->tree, token));
    }
    if (!usage_is_settled(&c->usage, variable)) {
        count_use(c, variable, token_name_span(c->tree, token));
    }
    return type_of_variable(c, variable);
}

void require_droppable(Checker *c, TypeId type, Cause cause, NodeId node)
{
    if (c->advice != NULL) {
        answer_on_drop(c, type, cause, place_of(c, node));
    }
    TypeId multiplicity = multiplicity_of(c, type);
    if (multiplicity != THE_UNRESTRICTED && outlives_its_call(c, type)) {
        limit_later(c, type, THE_UNRESTRICTED, cause, place_of(c, node));
    } else {
        multiplicity_require(c, multiplicity, THE_UNRESTRICTED, cause, place_of(c, node));
    }
}
