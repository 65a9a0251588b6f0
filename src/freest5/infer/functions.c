/* Lambdas and clauses. A parameter is outside all the arrows after its own, and what a function
 * uses from outside must fit each of them. */
#include "freest5/infer/expressions.h"
#include "freest5/infer/fitting.h"
#include "freest5/infer/forms.h"
#include "freest5/infer/heads.h"
#include "freest5/infer/kinding.h"
#include "freest5/infer/matching.h"
#include "freest5/infer/multiplicities.h"
#include "freest5/infer/patterns.h"
#include "freest5/infer/variables.h"
#include "freest5/infer/written.h"
#include "freest5/syntax/respellings.h"

typedef struct {
    NodeId node;
    NodeId parameter;    /* the next one, or 0 */
    TypeId multiplicity; /* a lambda's one arrow stands for all its parameters; 0 for a clause */
    bool is_seen_twice;
} Function;

/* With `after` = 0, the first. */
static NodeId next_parameter(const Tree *tree, NodeId function, NodeId after)
{
    NodeId next = after == 0 ? node_child(tree, function) : node_next(tree, after);
    if (node_is_clause(tree, function) && next == declaration_name(tree, function)) {
        next = node_next(tree, next);
    }
    return next != node_last_child(function) && node_kind(tree, next) != NODE_MULTIPLICITY ? next
                                                                                           : 0;
}

/* The arrow comes before the lambda's own multiplicities are bound, so they count as *. */
static TypeId lambda_multiplicity(Checker *c, NodeId lambda)
{
    uint32_t scope = c->bindings.trail.count;
    TypeId multiplicity = THE_UNRESTRICTED;
    tree_each_child (child, c->tree, lambda) {
        if (node_kind(c->tree, child) == NODE_MULTIPLICITY_BINDER) {
            bind_name(&c->bindings, SPACE_MULTIPLICITY, node_name(c->tree, node_last_child(child)),
                      THE_UNRESTRICTED);
        } else if (node_kind(c->tree, child) == NODE_MULTIPLICITY) {
            multiplicity = read_multiplicity(c, child);
        }
    }
    bindings_unwind(&c->bindings, scope);
    return multiplicity;
}

void match_lambda_arrows(Checker *c, NodeId lambda, TypeId expected)
{
    Store *store = &c->store;
    TypeId multiplicity = lambda_multiplicity(c, lambda);
    for (NodeId parameter = next_parameter(c->tree, lambda, 0); parameter != 0;
         parameter = next_parameter(c->tree, lambda, parameter)) {
        TypeId head = head_of(store, expected).type;
        if (tag_of(store, head) != TYPE_ARROW && tag_of(store, head) != TYPE_FORALL) {
            return;
        }
        multiplicity_equate(c, part_of(store, head, 2), multiplicity, lambda);
        expected = part_of(store, head, 1);
    }
}

TypeId open_for_clauses(Checker *c, NodeId clause, TypeId type)
{
    Store *store = &c->store;
    uint32_t base = store->stack.count;
    type = binders_open_fresh(store, type);
    TypeId rest = type;
    for (NodeId parameter = next_parameter(c->tree, clause, 0);
         parameter != 0 && tag_of(store, rest) == TYPE_ARROW;
         parameter = next_parameter(c->tree, clause, parameter)) {
        head_of(store, part_of(store, rest, 0));
        rest = part_of(store, rest, 1);
    }
    while (store->stack.count > base) {
        TypeId multiplicity = array_pop(&store->stack);
        TypeId variable = array_pop(&store->stack);
        type = make(
            store,
            (Type){.tag = TYPE_FORALL, .flavour = OPENED, .part = {variable, type, multiplicity}});
    }
    return type;
}

/* Against an expected type */

/* `@a` has the kind of the binder that it meets, and so must `\@(a : K)`. */
static TypeId bind_abstraction(Checker *c, NodeId parameter, TypeId kind)
{
    NodeId name = node_last_child(parameter);
    if (node_kind(c->tree, name) == NODE_BINDER) {
        NodeId binder = name;
        name = node_child(c->tree, binder);
        TypeId own = adopt_if_exotic(c, read_binder_kind(c, binder, name), kind);
        if (own != kind && kind != THE_ERROR) {
            require_rebinding(c, own, kind, binder);
        }
        kind = own;
    }
    return bind_variable_of_kind(c, name, kind);
}

/* A release after the snapshot opens a binder that the parameters leave out. Returns whether this
 * one took a parameter. */
static bool meet_binder(Checker *c, NodeId parameter, TypeId *type)
{
    Store *store = &c->store;
    TypeId kind = part_of(store, part_of(store, *type, 0), 0);
    bool is_named = node_kind(c->tree, parameter) ==
                    (kind != 0 ? NODE_TYPE_PARAMETER : NODE_MULTIPLICITY_BINDER);
    if (term_at(store, *type)->flavour & OPENED) {
        if (is_named) {
            bind_variable(c, node_last_child(parameter), part_of(store, *type, 0));
        }
        *type = part_of(store, *type, 1);
    } else {
        TypeId variable =
            is_named ? bind_abstraction(c, parameter, kind) : make_variable(store, kind);
        if (c->advice != NULL && !is_named) {
            name_variable(c, variable, name_of_variable(c, part_of(store, *type, 0)));
        }
        *type = binder_open(store, *type, variable);
    }
    return is_named;
}

static bool is_abstraction(const Tree *tree, NodeId parameter)
{
    return node_kind(tree, parameter) == NODE_TYPE_PARAMETER ||
           node_kind(tree, parameter) == NODE_MULTIPLICITY_BINDER;
}

uint32_t count_value_parameters(const Tree *tree, NodeId clause)
{
    uint32_t count = 0;
    tree_each_child (child, tree, clause) {
        count += !is_abstraction(tree, child);
    }
    return count - 2; /* the name and the body */
}

/* `Skip ; T` is T, whatever that is, and so can give it another multiplicity. */
static TypeId as_linear_as_either(Checker *c, TypeId type, TypeId other)
{
    TypeId own = multiplicity_of(c, type);
    TypeId either = multiplicity_join(c, own, multiplicity_of(c, other));
    if (either == own) {
        return type;
    }
    TypeId kind = make_proper_kind(&c->store, either, kind_prekind(c, kind_of_type(c, type)));
    return make(&c->store, (Type){.tag = TYPE_SEQUENCE, .part = {THE_SKIP, type}, .kind = kind});
}

/* The expected type's spelling beats the lambda's own, unless the compiler checks it by both. */
static void meet_arrow(Checker *c, const Function *function, NodeId parameter, TypeId type)
{
    if (node_kind(c->tree, parameter) == NODE_TYPED_PATTERN) {
        TypeId written = read_proper_type(c, node_last_child(parameter));
        match_types(c, type, (Typed){written, parameter});
        type = has_open_meta(&c->store, type) ||
                       tag_of(&c->store, resolved(&c->store, type)) == TYPE_META
                   ? written
               : function->is_seen_twice
                   ? as_linear_as_either(c, with_solutions(&c->store, type), written)
                   : type;
        parameter = node_child(c->tree, parameter);
    }
    check_pattern(c, parameter, with_solutions(&c->store, type));
}

/* The `1->` of FreeST 3 reads as a pattern and an arrow. */
static bool reports_linear_arrow(Checker *c, NodeId parameter)
{
    return node_kind(c->tree, parameter) == NODE_LITERAL_PATTERN &&
           respell_at(c->diagnostics, c->tree, node_first_token(c->tree, parameter) - 1,
                      SYNTAX_OF_3);
}

static TypeId reject_parameter(Checker *c, NodeId parameter, TypeTag found)
{
    if (reports_linear_arrow(c, parameter)) {
        return THE_ERROR;
    }
    if (c->repeats_free && is_abstraction(c->tree, parameter)) {
        return give_up(c, parameter);
    }
    report_error(c, parameter,
                 found == TYPE_ARROW ? "%s binds a type or a multiplicity, but a value comes next"
                                     : "%s is one parameter more than the type has",
                 quote_of(c, parameter).text);
    return THE_ERROR;
}

/* Binds parameters for as long as the expected type tells what they are. Returns what is left of
 * it.
 */
static TypeId meet_parameters(Checker *c, Function *function, TypeId expected)
{
    Store *store = &c->store;
    while (function->parameter != 0) {
        TypeId arrow = likely_head(c, expected).type;
        Type head = *term_at(store, arrow);
        if (head.tag == TYPE_META || head.tag == TYPE_ERROR) {
            return head.tag == TYPE_ERROR ? THE_ERROR : expected;
        }
        if (head.tag != TYPE_FORALL &&
            (head.tag != TYPE_ARROW || is_abstraction(c->tree, function->parameter))) {
            return reject_parameter(c, function->parameter, (TypeTag)head.tag);
        }
        enclose(c, function->multiplicity != 0 ? function->multiplicity : head.part[2],
                CAUSE_ENCLOSED, function->node, (Typed){arrow, function->parameter});
        if (head.tag == TYPE_ARROW) {
            meet_arrow(c, function, function->parameter, head.part[0]);
            expected = head.part[1];
        } else {
            expected = arrow;
            if (!meet_binder(c, function->parameter, &expected)) {
                continue;
            }
        }
        if (function->multiplicity != 0) {
            multiplicity_equate(c, head.part[2], function->multiplicity, function->node);
        }
        function->parameter = next_parameter(c->tree, function->node, function->parameter);
    }
    return expected;
}

/* Without one */

/* Returns the variable of an abstraction, or else the parameter's type. */
static TypeId bind_alone(Checker *c, NodeId parameter, bool after_error)
{
    NodeId last = node_last_child(parameter);
    if (node_kind(c->tree, parameter) == NODE_MULTIPLICITY_BINDER) {
        return bind_variable_of_kind(c, last, 0);
    }
    if (node_kind(c->tree, parameter) == NODE_TYPE_PARAMETER) {
        bool is_wildcard = !after_error && node_kind(c->tree, last) == NODE_NAME;
        return bind_abstraction(c, parameter, is_wildcard ? constant_kind(LINEAR, TOP) : THE_ERROR);
    }
    bool is_typed = node_kind(c->tree, parameter) == NODE_TYPED_PATTERN;
    TypeId type = is_typed                                            ? read_proper_type(c, last)
                  : after_error || reports_linear_arrow(c, parameter) ? THE_ERROR
                                                                      : give_up(c, parameter);
    check_pattern(c, is_typed ? node_child(c->tree, parameter) : parameter, type);
    return type;
}

static TypeId synthesise(Checker *c, Function function, bool after_error)
{
    TypeId multiplicity = function.multiplicity != 0 ? function.multiplicity : THE_LINEAR;
    uint32_t base = c->arguments.count;
    for (NodeId parameter = function.parameter; parameter != 0;
         parameter = next_parameter(c->tree, function.node, parameter)) {
        enclose(c, multiplicity, CAUSE_ENCLOSED, function.node, (Typed){0, parameter});
        Typed bound = {bind_alone(c, parameter, after_error), parameter};
        array_push(&c->arguments, bound);
    }
    TypeId type = with_solutions(&c->store, check_expression(c, node_last_child(function.node),
                                                             after_error ? THE_ERROR : 0));
    while (c->arguments.count > base) {
        Typed bound = array_pop(&c->arguments);
        type =
            make_function(&c->store, is_abstraction(c->tree, bound.node) ? TYPE_FORALL : TYPE_ARROW,
                          bound.type, type, multiplicity);
    }
    return after_error ? THE_ERROR : type;
}

TypeId check_function(Checker *c, NodeId node, TypeId expected)
{
    Function function = {node, next_parameter(c->tree, node, 0),
                         node_kind(c->tree, node) == NODE_LAMBDA ? lambda_multiplicity(c, node) : 0,
                         c->seen_twice == node};
    ScopeMark scope = scope_open(c);
    Frame frame = frame_begin(c);
    TypeId rest = expected != 0 ? meet_parameters(c, &function, expected) : 0;
    TypeId type = expected;
    if (function.parameter != 0) {
        type = synthesise(c, function, rest == THE_ERROR);
        match_types(c, rest, (Typed){type, node});
    } else {
        /* The compiler unfolds the result, which changes the kind of what is solved to be it. */
        bool is_folded =
            is_alias(&c->store, resolved(&c->store, rest)) && !has_open_meta(&c->store, rest);
        check_expression(c, node_last_child(node),
                         is_folded ? head_whole(&c->store, head_of(&c->store, rest)) : rest);
    }
    frame_finish(c, frame);
    scope_close(c, scope);
    return type;
}
