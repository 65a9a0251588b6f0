/* The type of each expression, and the constraints that come of it: the paper's rules Inf-*.
 * Only heads of types are checked. Whether two types are equal is the compiler's business. */
#include "freest3/infer/expressions.h"
#include "freest3/infer/formation.h"
#include "freest3/infer/ties.h"
#include "freest3/infer/variables.h"
#include "freest3/types/make.h"
#include "freest3/types/substitute.h"

static const char *wanted(TypeTag tag, int flow)
{
    switch (tag) {
    case TYPE_ARROW:
        return "a function";
    case TYPE_PAIR:
        return "a pair";

    case TYPE_MESSAGE:
        return flow == FLOW_OUT ? "a channel that sends (!)" : "a channel that receives (?)";
    case TYPE_CHOICE:
        return flow == FLOW_OUT ? "a channel that selects a branch (+)"
                                : "a channel that offers branches (&)";
    default:
        return "a value of a datatype";
    }
}

bool expect_head(Inference *in, Typed typed, TypeTag tag, int flow, Head *head)
{
    Types *types = types_of(in);
    *head = type_head(types, typed.type);
    TypeTag found = type_tag(types, head->type);
    if (tag == TYPE_MESSAGE || tag == TYPE_CHOICE ? head_is(types, *head, tag, flow)
                                                  : found == tag) {
        return true;
    }
    if (found != TYPE_ERROR) {
        scope_error(&in->scope, typed.node, "expected %s, but found %s", wanted(tag, flow),
                    head_description(types, *head));
    }
    return false;
}

static Typed typed(Inference *in, NodeId node)
{
    return (Typed){infer_expression(in, node), node};
}

/* Wraps `last` in a pair or an arrow for each type that waits on the stack above `base`. */
static TypeId fold_stack(Inference *in, uint32_t base, TypeTag tag, int flavour, TypeId last)
{
    while (in->stack.count > base) {
        last = type_make(types_of(in), tag, flavour, array_pop(&in->stack).type, last, 0);
    }
    return last;
}

/* Inf-Rcd */
static TypeId tuple(Inference *in, NodeId node)
{
    uint32_t base = in->stack.count;
    tree_each_child (child, in->scope.tree, node) {
        Typed part = typed(in, child);
        array_push(&in->stack, part);
    }
    return fold_stack(in, base, TYPE_PAIR, 0, array_pop(&in->stack).type);
}

static TypeId list(Inference *in, NodeId node)
{
    tree_each_child (child, in->scope.tree, node) {
        infer_expression(in, child);
    }
    return in->scope.values.items[scope_find_value(&in->scope, NAME_NIL)].type;
}

/* Inf-Abs. With several parameters every arrow is the written one, so each unrestricted function
 * inside captures the parameters before it. */
static TypeId lambda(Inference *in, NodeId node)
{
    const Tree *tree = in->scope.tree;
    NodeId body = node_last_child(node);
    bool linear = node_preceded_by(tree, body) == TOKEN_LINEAR_ARROW;
    Closure outer = in->usage.closure;
    uint32_t locals = in->locals.count;
    uint32_t base = in->stack.count;
    for (NodeId parameter = node_child(tree, node); parameter != body;
         parameter = node_next(tree, parameter)) {
        if (!linear) {
            usage_enter_closure(&in->usage, start_of(in, parameter), CAUSE_CAPTURED);
        }
        TypeId type = infer_written_type(in, node_last_child(parameter));
        variables_bind(in, node_child(tree, parameter), type);
        array_push(&in->stack, (Typed){type, parameter});
    }
    TypeId result = infer_expression(in, body);
    variables_unbind(in, locals);
    in->usage.closure = outer;
    return fold_stack(in, base, TYPE_ARROW, linear ? ARROW_LINEAR : ARROW_UNRESTRICTED, result);
}

/* Inf-TAbs */
static TypeId type_lambda(Inference *in, NodeId node)
{
    Scope *scope = &in->scope;
    uint32_t shadows = scope->shadows.count;
    uint32_t first = scope->types.binders.count;
    NodeId body = node_last_child(node);
    for (NodeId binder = node_child(scope->tree, node); binder != body;
         binder = node_next(scope->tree, binder)) {
        scope_bind_type_variable(scope, (Binder){.name = node_name(scope->tree, binder),
                                                 .unknown = scope_unknown_of(scope, binder),
                                                 .rigid = true});
    }
    uint32_t count = scope->shadows.count - shadows;
    TypeId result = infer_expression(in, body);
    scope_unbind_type_variables(scope, shadows);
    return type_generalize(&scope->types, first, count, result);
}

/* Inf-RcdElim, and the same for a single name. */
static void let(Inference *in, NodeId node)
{
    const Tree *tree = in->scope.tree;
    NodeId first = node_child(tree, node);
    NodeId second = node_next(tree, first);
    Typed value = typed(in, node_last_child(node));
    if (second == value.node) {
        variables_bind(in, first, value.type);
        return;
    }
    Head head;
    Type pair =
        expect_head(in, value, TYPE_PAIR, 0, &head) ? *type_at(types_of(in), head.type) : (Type){0};
    variables_bind(in, first, pair.left);
    variables_bind(in, second, pair.right);
}

static void condition(Inference *in, NodeId node)
{
    Types *types = types_of(in);
    Head head = type_head(types, infer_expression(in, node));
    uint32_t boolean = in->scope.values.items[scope_find_value(&in->scope, NAME_TRUE)].datatype;
    if (head.type != types->names.items[boolean].body && type_tag(types, head.type) != TYPE_ERROR) {
        scope_error(&in->scope, node, "expected a Bool, but found %s",
                    type_tag(types, head.type) == TYPE_DATA ? "a value of another datatype"
                                                            : head_description(types, head));
    }
}

/* An `if` or a guard is Inf-Case on a Bool. Its condition is used before the paths divide. */
static void open_branch(Inference *in, NodeId node)
{
    condition(in, node_child(in->scope.tree, node));
    OpenBranch open = {
        usage_fork(&in->usage), in->locals.count, {0}, node_next(in->scope.tree, node)};
    open.taken = typed(in, node_last_child(node));
    usage_end_branch(&in->usage, &open.fork, start_of(in, open.taken.node));
    array_push(&in->branches, open);
}

static void close_branch(Inference *in, TypeId otherwise)
{
    OpenBranch open = array_pop(&in->branches);
    variables_unbind(in, open.locals);
    usage_end_branch(&in->usage, &open.fork, start_of(in, open.otherwise));
    usage_join(&in->usage, &open.fork);
    tie_types(in, otherwise, open.taken);
}

/* Each step governs the rest of the block, so the steps are opened in order and closed in reverse.
 */
static TypeId block(Inference *in, NodeId node)
{
    const Tree *tree = in->scope.tree;
    uint32_t locals = in->locals.count;
    uint32_t branches = in->branches.count;
    NodeId last = node_last_child(node);
    for (NodeId step = node_child(tree, node); step != last; step = node_next(tree, step)) {
        if (node_kind(tree, step) == NODE_LET) {
            let(in, step);
        } else if (node_kind(tree, step) == NODE_STATEMENT) {
            Typed dropped = typed(in, node_child(tree, step));
            require_unrestricted(in, dropped.type, CAUSE_DISCARDED, dropped.node);
        } else {
            open_branch(in, step);
        }
    }
    TypeId result = infer_expression(in, last);
    while (in->branches.count > branches) {
        close_branch(in, result);
    }
    variables_unbind(in, locals);
    return result;
}

TypeId infer_expression(Inference *in, NodeId node)
{
    const Tree *tree = in->scope.tree;
    switch (node_kind(tree, node)) {
    case NODE_LITERAL: /* Inf-Const */
        return THE_BASIC_TYPE;
    case NODE_GROUP:
        return infer_expression(in, node_child(tree, node));
    case NODE_TUPLE:
        return tuple(in, node);
    case NODE_LIST:
        return list(in, node);
    case NODE_LAMBDA:
        return lambda(in, node);
    case NODE_TYPE_LAMBDA:
        return type_lambda(in, node);
    case NODE_BLOCK:
    case NODE_GUARDS:
        return block(in, node);
    case NODE_CASE:
    case NODE_MATCH:
        return infer_case(in, node);
    case NODE_VARIABLE:
        return infer_variable(in, node, 0);
    default:
        return infer_call(in, node);
    }
}
