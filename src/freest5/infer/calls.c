/* Applications, and the operators that are applications in disguise. */
#include "freest5/infer/channels.h"
#include "freest5/infer/expressions.h"
#include "freest5/infer/kinding.h"
#include "freest5/infer/matching.h"
#include "freest5/infer/multiplicities.h"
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

/* The releases' types of `send` differ only in where its binders stand and in its last arrow, which
 * a call with both its values does not show. */
static bool is_whole_send(const Checker *c, NodeId head, uint32_t base)
{
    return node_kind(c->tree, head) == NODE_VARIABLE && node_name(c->tree, head) == NAME_SEND &&
           c->arguments.count == base + 2 && is_value(c->tree, c->arguments.items[base]) &&
           is_value(c->tree, c->arguments.items[base + 1]);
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
        Dialects differs_in = c->differs_in;
        TypeId function = is_call(tree, head) ? open_call(c, head) : check_expression(c, head, 0);
        c->differs_in = is_whole_send(c, head, base) ? differs_in : c->differs_in;
        result = apply_arguments(c, (Typed){function, head}, base);
    }
    c->arguments.count = base;
    return result;
}

/* `::` and `::'` are no names, but work as if they had this type. */
static TypeId cons_type(Store *store, TokenKind token, TypeId element)
{
    bool primed = token == TOKEN_LINEAR_CONS;
    TypeId list =
        make(store, (Type){.tag = TYPE_LIST, .flavour = primed ? PRIMED : 0, .part = {element}});
    TypeId rest =
        make_function(store, TYPE_ARROW, list, list, primed ? THE_LINEAR : THE_UNRESTRICTED);
    return make_function(store, TYPE_ARROW, element, rest, THE_UNRESTRICTED);
}

static TypeId cons_function(Store *store, TokenKind token)
{
    TypeId element = make_variable(store, constant_kind(token == TOKEN_LINEAR_CONS, TOP));
    return make_function(store, TYPE_FORALL, element, cons_type(store, token, element),
                         THE_UNRESTRICTED);
}

/* A type that whatever is next matched with it solves. */
static TypeId any_type(Checker *c)
{
    return make_meta(&c->store, constant_kind(UNRESTRICTED, ABSORBING), META_LAX);
}

/* Between two operands, `$` and `|>` only add an argument. In a section they are names, though the
 * built-in (|>) has that very effect. */
static bool adds_argument(const Checker *c, NodeId whole, TokenKind kind)
{
    NodeKind form = node_kind(c->tree, whole);
    return form == NODE_OPERATION
               ? kind == TOKEN_DOLLAR || kind == TOKEN_PIPE
               : form == NODE_RIGHT_SECTION && kind == TOKEN_PIPE && !is_own_value(c, kind);
}

/* `right` may have no node, in a section. */
static TypeId call_operator(Checker *c, NodeId whole, TokenId token, Typed left, Typed right)
{
    TokenKind kind = token_kind(c->tree, token);
    if (adds_argument(c, whole, kind)) {
        return kind == TOKEN_DOLLAR ? call(c, left.node, right) : call(c, right.node, left);
    }
    uint32_t base = c->arguments.count;
    push_argument(c, left);
    if (right.node != 0) {
        push_argument(c, right);
    }
    TypeId function =
        token_is_cons(kind) ? cons_type(&c->store, kind, any_type(c)) : use_value(c, token);
    if (kind == TOKEN_CONS) {
        demand_fit(c, part_of(&c->store, function, 0), constant_kind(UNRESTRICTED, TOP),
                   element_cause(c), left.node);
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

/* `(e op)` is `op e`. */
static TypeId left_section(Checker *c, NodeId node)
{
    Section outer = c->section;
    c->section.variables = c->variables.count;
    TypeId type = call_operator(c, node, node_last_token(c->tree, node) - 1,
                                (Typed){0, node_last_child(node)}, (Typed){0});
    c->section = outer;
    return type;
}

TypeId open_call(Checker *c, NodeId node)
{
    Frame frame = frame_begin(c);
    switch (node_kind(c->tree, node)) {
    case NODE_VARIABLE:
        return token_is_cons(node_name(c->tree, node))
                   ? cons_function(&c->store, node_name(c->tree, node))
                   : use_value(c, node_first_token(c->tree, node));
    case NODE_OPERATION:
        return operation(c, node, frame);
    case NODE_LEFT_SECTION:
        return finish_if_determined(c, frame, left_section(c, node));
    default:
        return finish_if_determined(c, frame, call(c, node, (Typed){0}));
    }
}

/* If its operator has a plain arrow type, a section is as linear as that arrow and the operand. */
static TypeId section_multiplicity(Checker *c, TokenId token)
{
    Store *store = &c->store;
    Type first = *term_at(store, head_of(store, type_of_value(c, token_name(c->tree, token))).type);
    if (first.tag != TYPE_ARROW) {
        return THE_UNRESTRICTED;
    }
    Type second = *term_at(store, head_of(store, first.part[1]).type);
    return second.tag == TYPE_ARROW
               ? multiplicity_join(c, first.part[2],
                                   multiplicity_flattened(c, multiplicity_of(c, second.part[0])))
               : first.part[2];
}

/* `(op e)` is `\x -> x op e`. */
TypeId check_right_section(Checker *c, NodeId node, TypeId expected)
{
    Store *store = &c->store;
    TokenId token = node_first_token(c->tree, node) + 1;
    Type wanted = *term_at(store, head_of(store, expected != 0 ? expected : THE_ERROR).type);
    bool is_arrow = wanted.tag == TYPE_ARROW;
    TypeId multiplicity = section_multiplicity(c, token);
    Frame frame = frame_begin(c);
    ScopeMark scope = scope_open(c);
    Section outer = c->section;
    c->section =
        (Section){c->variables.count, outer.follows_kind || (multiplicity != THE_UNRESTRICTED)};
    enclose(c,
            is_arrow && resolved(store, wanted.part[2]) == THE_LINEAR ? THE_LINEAR : multiplicity,
            CAUSE_ENCLOSED, node, (Typed){0});
    TypeId missing = is_arrow ? wanted.part[0] : any_type(c);
    TypeId result =
        call_operator(c, node, token, (Typed){missing, node}, (Typed){0, node_last_child(node)});
    TypeId type = make_function(store, TYPE_ARROW, missing, result, multiplicity);
    match_types(c, expected, (Typed){type, node});
    frame_finish(c, frame);
    c->section = outer;
    scope_close(c, scope);
    return with_solutions(store, type);
}

/* `-e` is `negate e`, with whichever `negate` is in scope. */
TypeId check_negation(Checker *c, NodeId node)
{
    TokenId sign = node_first_token(c->tree, node);
    bool of_integer = token_kind(c->tree, sign) == TOKEN_MINUS;
    Name name = of_integer ? NAME_NEGATE : NAME_FLOAT_NEGATE;
    if (!is_own_value(c, name)) {
        TypeId number = of_integer ? THE_INT : THE_FLOAT;
        check_expression(c, node_last_child(node), number);
        return number;
    }
    uint32_t base = c->arguments.count;
    push_argument(c, (Typed){0, node_last_child(node)});
    TypeId result = apply_arguments(c, (Typed){use_name(c, name, sign), node}, base);
    c->arguments.count = base;
    return result;
}

/* The built-in (;) has just the effect that `;` has as a form of its own. */
bool statement_is_call(Checker *c)
{
    return is_own_value(c, TOKEN_SEMICOLON) && depends_on(c, FEATURE_SEMICOLON_CALLS);
}

TypeId open_statement(Checker *c, NodeId statement, TypeId *rest)
{
    *rest = any_type(c);
    return call_operator(c, statement, node_last_token(c->tree, statement),
                         (Typed){0, node_last_child(statement)},
                         (Typed){*rest, node_next(c->tree, statement)});
}
