/* Applications. `f x`, `f $ x` and `x |> f` are all the same to the compilers, and the special
 * forms are recognised through any of them. So a call's arguments are first gathered on the
 * stack, with the next one on top, and only then is its function looked at. */
#include "freest3/infer/constructors.h"
#include "freest3/infer/expressions.h"
#include "freest3/infer/formation.h"
#include "freest3/infer/kinding.h"
#include "freest3/infer/ties.h"
#include "freest3/infer/type_rules.h"
#include "freest3/infer/variables.h"
#include "freest3/types/make.h"
#include "freest3/types/substitute.h"

static TypeId call(Inference *in, NodeId node, uint32_t base);

static bool is_type_argument(const Inference *in, Typed argument)
{
    return node_kind(in->scope.tree, argument.node) == NODE_TYPE_ARGUMENT;
}

/* Whether the next `count` arguments are there, and are all values. */
static bool has_values(const Inference *in, uint32_t base, uint32_t count)
{
    for (uint32_t at = 1; at <= count; at++) {
        if (in->stack.count - base < at ||
            is_type_argument(in, in->stack.items[in->stack.count - at])) {
            return false;
        }
    }
    return true;
}

static bool has_type_argument(const Inference *in, uint32_t base)
{
    return in->stack.count > base && is_type_argument(in, array_last(&in->stack));
}

/* The side condition that the paper's Inf-TApp lacks: the argument must fit the binder. */
static void require_fit(Inference *in, TypeId argument, TypeId forall, Cause cause, NodeId node)
{
    if (in->unreachable) {
        return;
    }
    TypeKind kind = *kind_of(in, argument);
    TypeKind binder = kind_of_variable(in, type_binder(types_of(in), forall)->unknown);
    Span span = span_of(in, node);
    constraints_require(in->system, kind.multiplicity, binder.multiplicity, cause, span);
    constraints_require(in->system, kind.prekind, binder.prekind, cause, span);
}

/* Inf-App, for the next arguments that ask nothing of their parameters. Most do not, and those
 * parameters then need no substitution. */
static TypeId pass_plain_arguments(Inference *in, TypeId function, uint32_t base)
{
    const Types *types = types_of(in);
    while (type_tag(types, function) == TYPE_ARROW && has_values(in, base, 1)) {
        unsigned flags = type_at(types, type_at(types, function)->left)->flags |
                         type_at(types, array_last(&in->stack).type)->flags;
        if (flags & (HAS_FORALL | HAS_HOLDING_ARROW | HAS_OPEN_DUAL)) {
            break;
        }
        in->stack.count--;
        function = type_at(types, function)->right;
    }
    return function;
}

/* Inf-TApp, for as many type arguments in a row as one substitution can take. */
static TypeId instantiate(Inference *in, TypeId forall, uint32_t base)
{
    Types *types = types_of(in);
    bool more = false;
    do {
        Typed argument = array_pop(&in->stack);
        Cause cause =
            type_tag(types, argument.type) == TYPE_RIGID ? CAUSE_ARGUMENT : CAUSE_COMPOUND_ARGUMENT;
        require_fit(in, argument.type, forall, cause, type_at(types, argument.type)->node);
        more = type_supply(types, &forall, argument.type);
    } while (more && has_type_argument(in, base));
    return type_instantiate(types, pass_plain_arguments(in, forall, base));
}

static void report_extra_argument(Inference *in, Typed argument, Head head)
{
    Types *types = types_of(in);
    if (type_tag(types, head.type) != TYPE_ERROR) {
        scope_error(&in->scope, argument.node, "%s is given to %s%s",
                    scope_quote(&in->scope, argument.node).text, head_description(types, head),
                    type_tag(types, head.type) == TYPE_FORALL ? ""
                    : is_type_argument(in, argument) ? ", which takes no type argument here"
                                                     : ", which takes no argument");
    }
}

/* Inf-App, for all the arguments that are left. */
static TypeId apply(Inference *in, TypeId function, uint32_t base)
{
    Types *types = types_of(in);
    while (in->stack.count > base) {
        Head head = type_head(types, function);
        Type type = *type_at(types, head.type);
        if (type.tag != (has_type_argument(in, base) ? TYPE_FORALL : TYPE_ARROW)) {
            report_extra_argument(in, array_last(&in->stack), head);
            in->stack.count = base;
            return THE_ERROR_TYPE;
        }
        if (type.tag == TYPE_FORALL) {
            function = instantiate(in, head.type, base);
        } else {
            tie_argument(in, type.left, array_pop(&in->stack));
            function = type.right;
        }
    }
    return function;
}

/* The special forms, which need no type arguments. Each takes its operands off the stack. */

/* Inf-Sel */
static TypeId select_branch(Inference *in, NodeId node, uint32_t base)
{
    if (!has_values(in, base, 1)) {
        scope_error(&in->scope, node, "%s needs a channel", scope_quote(&in->scope, node).text);
        return THE_ERROR_TYPE;
    }
    Head head;
    TokenId label = node_last_token(in->scope.tree, node);
    bool is_choice = expect_head(in, array_pop(&in->stack), TYPE_CHOICE, FLOW_OUT, &head);
    return is_choice ? infer_branch(in, head, label) : THE_ERROR_TYPE;
}

static TypeId send_message(Inference *in)
{
    Head head;
    Typed payload = array_pop(&in->stack);
    if (!expect_head(in, array_pop(&in->stack), TYPE_MESSAGE, FLOW_OUT, &head)) {
        return THE_ERROR_TYPE;
    }
    tie_argument(in, type_at(types_of(in), head.type)->left, payload);
    return head.rest;
}

static TypeId receive_message(Inference *in)
{
    Head head;
    if (!expect_head(in, array_pop(&in->stack), TYPE_MESSAGE, FLOW_IN, &head)) {
        return THE_ERROR_TYPE;
    }
    return type_make(types_of(in), TYPE_PAIR, 0, type_at(types_of(in), head.type)->left, head.rest,
                     0);
}

/* `fork e` is `fork @T e`, where T is what the thunk returns. The thunk stays on the stack. */
static TypeId instantiate_fork(Inference *in, TypeId fork)
{
    Types *types = types_of(in);
    Typed thunk = array_last(&in->stack);
    Head head;
    if (!expect_head(in, thunk, TYPE_ARROW, 0, &head) || type_tag(types, fork) != TYPE_FORALL) {
        return THE_ERROR_TYPE;
    }
    TypeId result = type_at(types, head.type)->right;
    require_fit(in, result, fork, CAUSE_FORKED, thunk.node);
    return type_open(types, fork, result);
}

/* Inf-New. From 3.1 the binder of `new` is 1A, and that says it all. */
static void check_new(Inference *in, Typed protocol)
{
    if (in->dialect == DIALECT_3_0 && !kind_of(in, protocol.type)->ends) {
        NodeId type = node_last_child(protocol.node);
        scope_error(&in->scope, type,
                    "'new' needs a protocol that comes to End on every path, and %s does not",
                    scope_quote(&in->scope, type).text);
    }
}

TypeId infer_variable(Inference *in, NodeId node, uint32_t argument_count)
{
    const Scope *scope = &in->scope;
    TokenId token = node_first_token(scope->tree, node);
    Name name = token_name(scope->tree, token);
    if (token_kind(scope->tree, token) == TOKEN_UPPER) {
        /* Under the paper's policy, a field could turn linear, and with it the arrows after it. */
        const Value *constructor = &scope->values.items[scope_meaning(&in->scope, name)->value];
        if (argument_count < constructor->field_count &&
            scope->units.items[constructor->unit].member.declared_kinds) {
            hold_fields(in, constructor, CAUSE_CONSTRUCTOR, node);
        }
    }
    return variables_use(in, name, token);
}

static TypeId named_function(Inference *in, NodeId node, uint32_t base)
{
    Name name = node_name(in->scope.tree, node);
    bool special =
        name >= NAME_SEND && name <= NAME_NEW && scope_meaning(&in->scope, name)->local == 0;
    if (special && name == NAME_SEND && has_values(in, base, 2)) {
        return send_message(in);
    }
    if (special && name == NAME_RECEIVE && has_values(in, base, 1)) {
        return receive_message(in);
    }
    if (special && name == NAME_NEW && has_type_argument(in, base)) {
        check_new(in, array_last(&in->stack));
    }
    TypeId type = infer_variable(in, node, in->stack.count - base);
    return special && name == NAME_FORK && has_values(in, base, 1) ? instantiate_fork(in, type)
                                                                   : type;
}

/* Operators */

static void push_value(Inference *in, NodeId node)
{
    TypeId type = infer_expression(in, node);
    array_push(&in->stack, (Typed){type, node});
}

static void reverse_stack(Inference *in, uint32_t base)
{
    for (uint32_t low = base, high = in->stack.count; low + 1 < high; low++, high--) {
        Typed swapped = in->stack.items[low];
        in->stack.items[low] = in->stack.items[high - 1];
        in->stack.items[high - 1] = swapped;
    }
}

/* Applies the operator at `token` to the top `count` values, and leaves the result in their place.
 */
static void apply_operator(Inference *in, TokenId token, Name name, uint32_t count, NodeId whole)
{
    TypeId result = apply(in, variables_use(in, name, token), in->stack.count - count);
    array_push(&in->stack, (Typed){result, whole});
}

static TokenId operator_before(const Inference *in, NodeId operand)
{
    return node_first_token(in->scope.tree, operand) - 1;
}

static void apply_infix(Inference *in, TokenId token, NodeId whole)
{
    reverse_stack(in, in->stack.count - 2);
    apply_operator(in, token, token_kind(in->scope.tree, token), 2, whole);
}

static TypeId infix_chain(Inference *in, NodeId node, Precedence precedence)
{
    const Tree *tree = in->scope.tree;
    bool to_the_right = precedence == PRECEDENCE_CONS || precedence == PRECEDENCE_POWER;
    uint32_t base = in->stack.count;
    tree_each_child (operand, tree, node) {
        push_value(in, operand);
        if (!to_the_right && in->stack.count > base + 1) {
            apply_infix(in, operator_before(in, operand), node);
        }
    }
    /* Each result keeps the node of its left operand, just after the next operator to apply. */
    while (in->stack.count > base + 1) {
        apply_infix(in, operator_before(in, array_last(&in->stack).node),
                    in->stack.items[in->stack.count - 2].node);
    }
    return array_pop(&in->stack).type;
}

/* `(op e)` is `\x -> x op e`, an unrestricted function. */
static TypeId left_section(Inference *in, NodeId node)
{
    Types *types = types_of(in);
    Closure outer = in->usage.closure;
    usage_enter_closure(&in->usage, start_of(in, node), CAUSE_CAPTURED);
    uint32_t base = in->stack.count;
    TokenId token = node_first_token(in->scope.tree, node) + 1;
    Typed function = {variables_use(in, token_kind(in->scope.tree, token), token), node};
    Head head;
    Type arrow =
        expect_head(in, function, TYPE_ARROW, 0, &head) ? *type_at(types, head.type) : (Type){0};
    push_value(in, node_last_child(node));
    in->usage.closure = outer;
    return type_make(types, TYPE_ARROW, ARROW_UNRESTRICTED, arrow.left,
                     apply(in, arrow.right, base), 0);
}

/* `-e` and `(e op)` */
static TypeId unary(Inference *in, NodeId node)
{
    const Tree *tree = in->scope.tree;
    bool negation = node_kind(tree, node) == NODE_NEGATION;
    TokenId token = negation ? node_first_token(tree, node) : node_last_token(tree, node) - 1;
    push_value(in, node_last_child(node));
    apply_operator(in, token, negation ? NAME_NEGATE : token_kind(tree, token), 1, node);
    return array_pop(&in->stack).type;
}

/* Gathering arguments. Each of these pushes some, and returns the function that takes them. */

static NodeId gather_application(Inference *in, NodeId node)
{
    const Tree *tree = in->scope.tree;
    uint32_t base = in->stack.count;
    NodeId function = node_child(tree, node);
    for (NodeId argument = node_next(tree, function); argument != 0;
         argument = node_next(tree, argument)) {
        TypeId type = node_kind(tree, argument) == NODE_TYPE_ARGUMENT
                          ? infer_written_type(in, node_last_child(argument))
                          : infer_expression(in, argument);
        array_push(&in->stack, (Typed){type, argument});
    }
    reverse_stack(in, base);
    return function;
}

/* `x |> f |> g` and `g $ f $ x`: the value passes through each stage but the last. */
static NodeId gather_pipeline(Inference *in, NodeId node, bool left_to_right)
{
    uint32_t base = in->stack.count;
    tree_each_child (stage, in->scope.tree, node) {
        array_push(&in->stack, (Typed){THE_ERROR_TYPE, stage});
    }
    if (left_to_right) {
        reverse_stack(in, base);
    }
    push_value(in, array_pop(&in->stack).node);
    while (in->stack.count > base + 2) {
        NodeId stage = in->stack.items[in->stack.count - 2].node;
        TypeId result = call(in, stage, in->stack.count - 1);
        array_last(&in->stack).type = result;
    }
    NodeId function = in->stack.items[base].node;
    in->stack.items[base] = array_pop(&in->stack);
    return function;
}

static Precedence precedence_of(const Inference *in, NodeId operation)
{
    return token_precedence(node_preceded_by(in->scope.tree, node_last_child(operation)),
                            in->dialect);
}

static TypeId function_of_call(Inference *in, NodeId node, uint32_t base)
{
    switch (node_kind(in->scope.tree, node)) {
    case NODE_VARIABLE:
        return named_function(in, node, base);
    case NODE_SELECT:
        return select_branch(in, node, base);
    case NODE_OPERATION:
        return infix_chain(in, node, precedence_of(in, node));
    case NODE_LEFT_SECTION:
        return left_section(in, node);
    case NODE_RIGHT_SECTION:
    case NODE_NEGATION:
        return unary(in, node);
    default:
        return infer_expression(in, node);
    }
}

/* Applies `node` to the arguments that are on the stack above `base`. */
static TypeId call(Inference *in, NodeId node, uint32_t base)
{
    for (;;) {
        NodeKind kind = node_kind(in->scope.tree, node);
        if (kind == NODE_GROUP) {
            node = node_last_child(node);
        } else if (kind == NODE_APPLICATION) {
            node = gather_application(in, node);
        } else if (kind == NODE_OPERATION && precedence_of(in, node) <= PRECEDENCE_PIPE) {
            node = gather_pipeline(in, node, precedence_of(in, node) == PRECEDENCE_PIPE);
        } else {
            return apply(in, function_of_call(in, node, base), base);
        }
    }
}

TypeId infer_call(Inference *in, NodeId node)
{
    return call(in, node, in->stack.count);
}
