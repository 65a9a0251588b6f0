/* Applications, and the operators that are applications in disguise. */
#include "freest5/infer/channels.h"
#include "freest5/infer/expressions.h"
#include "freest5/infer/matching.h"
#include "freest5/infer/variables.h"

bool is_call(const Tree *tree, NodeId node)
{
    NodeKind kind = node_kind(tree, node);
    return kind == NODE_VARIABLE || kind == NODE_APPLICATION || kind == NODE_OPERATION ||
           kind == NODE_LEFT_SECTION;
}

/* Once a result has no open metas, nothing around it can solve any more. */
static TypeId finish_if_determined(Checker *c, Frame frame, TypeId result)
{
    if (!has_open_meta(&c->store, result)) {
        frame_finish(c, frame);
    }
    return with_solutions(&c->store, result);
}

static void push_argument(Checker *c, Typed argument)
{
    array_push(&c->arguments, argument);
}

static bool is_value(const Tree *tree, Typed argument)
{
    return argument.type != 0 || (node_kind(tree, argument.node) != NODE_TYPE_ARGUMENT &&
                                  node_kind(tree, argument.node) != NODE_MULTIPLICITY);
}

/* Applies an expression to its own arguments, if it is an application, and then to `last`, if that
 * has a node. */
static TypeId call(Checker *c, NodeId node, Typed last)
{
    const Tree *tree = c->tree;
    uint32_t base = c->arguments.count;
    NodeId head = node_bare(tree, node);
    if (node_kind(tree, head) == NODE_APPLICATION) {
        for (NodeId argument = node_next(tree, node_child(tree, head)); argument != 0;
             argument = node_next(tree, argument)) {
            push_argument(c, (Typed){0, argument});
        }
        head = node_bare(tree, node_child(tree, head));
    }
    if (last.node != 0) {
        push_argument(c, last);
    }
    TypeId result = 0;
    Typed first = c->arguments.items[base];
    if (is_channel_operation(tree, head) && is_value(tree, first)) {
        first.type = first.type != 0 ? first.type : check_expression(c, first.node, 0);
        result = apply_arguments(c, (Typed){operate_on_channel(c, head, first), head}, base + 1);
    } else {
        TypeId function = is_call(tree, head) ? open_call(c, head) : check_expression(c, head, 0);
        result = apply_arguments(c, (Typed){function, head}, base);
    }
    c->arguments.count = base;
    return result;
}

/* `::` and `::'` are no names, but work as if they had this type. */
static TypeId cons_type(Checker *c, TokenKind token)
{
    Store *store = &c->store;
    TypeId element = make_meta(store, constant_kind(UNRESTRICTED, ABSORBING), META_LAX);
    bool primed = token == TOKEN_LINEAR_CONS;
    TypeId list =
        make(store, (Type){.tag = TYPE_LIST, .flavour = primed ? PRIMED : 0, .part = {element}});
    TypeId rest =
        make_function(store, TYPE_ARROW, list, list, primed ? THE_LINEAR : THE_UNRESTRICTED);
    return make_function(store, TYPE_ARROW, element, rest, THE_UNRESTRICTED);
}

/* `right` may have no node, in a section. */
static TypeId call_operator(Checker *c, NodeId whole, TokenId token, Typed left, Typed right)
{
    TokenKind kind = token_kind(c->tree, token);
    if (right.node != 0 && ((kind == TOKEN_DOLLAR && left.type == 0) || kind == TOKEN_PIPE)) {
        return kind == TOKEN_DOLLAR ? call(c, left.node, right) : call(c, right.node, left);
    }
    uint32_t base = c->arguments.count;
    push_argument(c, left);
    if (right.node != 0) {
        push_argument(c, right);
    }
    TypeId function = token_is_cons(kind) ? cons_type(c, kind) : use_value(c, token);
    if (kind == TOKEN_CONS) {
        demand_fit(c, part_of(&c->store, function, 0), constant_kind(UNRESTRICTED, TOP),
                   CAUSE_ELEMENT, left.node);
    }
    TypeId result = apply_arguments(c, (Typed){function, whole}, base);
    c->arguments.count = base;
    return result;
}

/* A chain may be of any length, so the result so far is an operand whose type is known. */
static TypeId operation(Checker *c, NodeId node, Frame frame)
{
    const Tree *tree = c->tree;
    NodeId first = node_child(tree, node);
    if (!precedence_groups_right(precedence_of(node_preceded_by(tree, node_next(tree, first))))) {
        Typed left = {0, first};
        for (NodeId right = node_next(tree, first); right != 0; right = node_next(tree, right)) {
            TypeId type =
                call_operator(c, node, node_first_token(tree, right) - 1, left, (Typed){0, right});
            left = (Typed){finish_if_determined(c, frame, type), right};
        }
        return left.type;
    }
    uint32_t base = c->arguments.count;
    tree_each_child (operand, tree, node) {
        push_argument(c, (Typed){0, operand});
    }
    Typed right = array_pop(&c->arguments);
    while (c->arguments.count > base) {
        Typed left = array_pop(&c->arguments);
        TypeId type = call_operator(c, node, node_last_token(tree, left.node) + 1, left, right);
        right = (Typed){finish_if_determined(c, frame, type), left.node};
    }
    return right.type;
}

TypeId open_call(Checker *c, NodeId node)
{
    Frame frame = frame_begin(c);
    switch (node_kind(c->tree, node)) {
    case NODE_VARIABLE:
        return use_value(c, node_first_token(c->tree, node));
    case NODE_OPERATION:
        return operation(c, node, frame);
    case NODE_LEFT_SECTION:
        return finish_if_determined(c, frame,
                                    call_operator(c, node, node_last_token(c->tree, node) - 1,
                                                  (Typed){0, node_last_child(node)}, (Typed){0}));
    default:
        return finish_if_determined(c, frame, call(c, node, (Typed){0}));
    }
}

/* `(op e)` is `\x -> x op e`. */
TypeId check_right_section(Checker *c, NodeId node, TypeId expected)
{
    Store *store = &c->store;
    Head wanted = head_of(store, expected != 0 ? expected : THE_ERROR);
    bool is_arrow = tag_of(store, wanted.type) == TYPE_ARROW;
    Frame frame = frame_begin(c);
    ScopeMark scope = scope_open(c);
    enclose(c,
            is_arrow && resolved(store, part_of(store, wanted.type, 2)) == THE_LINEAR
                ? THE_LINEAR
                : THE_UNRESTRICTED,
            CAUSE_ENCLOSED, node);
    TypeId missing = is_arrow ? part_of(store, wanted.type, 0)
                              : make_meta(store, constant_kind(UNRESTRICTED, ABSORBING), META_LAX);
    TokenId token = node_first_token(c->tree, node) + 1;
    Typed operand = {0, node_last_child(node)};
    TypeId result = call_operator(c, node, token, (Typed){missing, node}, operand);
    TypeId type = make_function(store, TYPE_ARROW, missing, result, THE_UNRESTRICTED);
    match_types(c, expected, (Typed){type, node});
    frame_finish(c, frame);
    scope_close(c, scope);
    return with_solutions(store, type);
}
