/* Every expression but calls and functions. */
#include "freest5/infer/expressions.h"

#include "freest5/infer/channels.h"
#include "freest5/infer/heads.h"
#include "freest5/infer/kinding.h"
#include "freest5/infer/matching.h"
#include "freest5/infer/patterns.h"
#include "freest5/infer/variables.h"
#include "freest5/infer/written.h"

static bool has_untyped_parameter(const Tree *tree, NodeId lambda)
{
    for (NodeId parameter = node_child(tree, lambda); parameter != node_last_child(lambda);
         parameter = node_next(tree, parameter)) {
        NodeKind kind = node_kind(tree, parameter);
        if (kind != NODE_TYPED_PATTERN && kind != NODE_TYPE_PARAMETER &&
            kind != NODE_MULTIPLICITY_BINDER && kind != NODE_MULTIPLICITY) {
            return true;
        }
    }
    return false;
}

/* The part whose type the whole has: the first branch, or else the end. */
static NodeId leading_part(const Tree *tree, NodeId node)
{
    switch (node_kind(tree, node)) {
    case NODE_BLOCK:
        tree_each_child (step, tree, node) {
            if (node_kind(tree, step) == NODE_IF) {
                return node_last_child(step);
            }
        }
        return node_last_child(node);
    case NODE_CASE:
        return node_next(tree, node_child(tree, node));
    case NODE_WHERE:
    case NODE_GUARDS:
        return node_child(tree, node);
    case NODE_GROUP:
    case NODE_LAMBDA:
    case NODE_ARM:
    case NODE_GUARD:
        return node_last_child(node);
    default:
        return 0;
    }
}

bool needs_expected_type(const Tree *tree, NodeId node)
{
    for (; node != 0; node = leading_part(tree, node)) {
        NodeKind kind = node_kind(tree, node);
        if (kind == NODE_PACKAGE || is_channel_operation(tree, node) ||
            (kind == NODE_LAMBDA && has_untyped_parameter(tree, node))) {
            return true;
        }
        for (NodeId part = kind == NODE_TUPLE || kind == NODE_LIST ? node_child(tree, node) : 0;
             part != 0; part = node_next(tree, part)) {
            if (needs_expected_type(tree, part)) {
                return true;
            }
        }
    }
    return false;
}

/* The expression has a type of its own, which must be the one expected. */
static TypeId found(Checker *c, Frame frame, Typed typed, TypeId expected)
{
    match_types(c, expected, typed);
    frame_finish(c, frame);
    return with_solutions(&c->store, typed.type);
}

/* Branches */

static void check_condition(Checker *c, NodeId node)
{
    check_expression(c, node, look_up(&c->bindings, SPACE_TYPE, NAME_BOOL));
}

/* Where no type is expected, the first branch's is expected of the others. */
static TypeId check_branch(Checker *c, NodeId node, TypeId expected)
{
    TypeId type = check_expression(c, node, expected);
    return expected != 0 ? expected : type;
}

/* A step that waits for the rest of its block: an `if`, or a call of (;). */
typedef struct {
    NodeId node;
    ScopeMark scope;
    Fork fork;   /* of an `if` */
    Frame frame; /* of a call, as are the next two */
    TypeId result, expected;
} OpenStep;

/* Each of these two returns the type that the rest of the block must have. */
static TypeId open_if(Checker *c, OpenStep *step, TypeId expected)
{
    check_condition(c, node_child(c->tree, step->node));
    step->fork = usage_fork(&c->usage);
    expected = check_branch(c, node_last_child(step->node), expected);
    usage_end_branch(&c->usage, &step->fork, node_start(c->tree, node_last_child(step->node)));
    return expected;
}

static TypeId open_semicolon(Checker *c, OpenStep *step, TypeId expected, bool rest_needs_type)
{
    TypeId rest = 0;
    step->frame = frame_begin(c);
    step->result = open_statement(c, step->node, &rest);
    step->expected = rest_needs_type ? 0 : expected;
    match_types(c, rest_needs_type ? expected : 0, (Typed){step->result, step->node});
    return with_solutions(&c->store, rest);
}

static TypeId close_step(Checker *c, OpenStep step, TypeId rest)
{
    scope_close(c, step.scope);
    if (node_kind(c->tree, step.node) == NODE_STATEMENT) {
        return found(c, step.frame, (Typed){step.result, step.node}, step.expected);
    }
    usage_end_branch(&c->usage, &step.fork, node_start(c->tree, node_next(c->tree, step.node)));
    usage_join(&c->usage, &step.fork);
    return rest;
}

static TypeId block(Checker *c, NodeId node, TypeId expected)
{
    const Tree *tree = c->tree;
    ScopeMark scope = scope_open(c);
    Array(OpenStep) open = {0};
    for (NodeId step = node_child(tree, node); step != node_last_child(node);
         step = node_next(tree, step)) {
        NodeId first = node_child(tree, step);
        if (node_kind(tree, step) == NODE_LET) {
            check_definitions(c, first);
        } else if (node_kind(tree, step) == NODE_STATEMENT && !statement_is_call(c)) {
            require_droppable(c, check_expression(c, first, 0), CAUSE_DISCARDED, first);
        } else {
            OpenStep next = {.node = step, .scope = scope_open(c)};
            expected = node_kind(tree, step) == NODE_IF
                           ? open_if(c, &next, expected)
                           : open_semicolon(c, &next, expected,
                                            needs_expected_type(tree, node_last_child(node)));
            array_push(&open, next);
        }
    }
    expected = check_branch(c, node_last_child(node), expected);
    while (open.count > 0) {
        expected = close_step(c, array_pop(&open), expected);
    }
    array_free(&open);
    scope_close(c, scope);
    return expected;
}

TypeId check_subject(Checker *c, NodeId node)
{
    Store *store = &c->store;
    TypeId type = check_expression(c, node, 0);
    if ((term_at(store, type)->mask & HAS_BINDER) &&
        tag_of(store, head_of(store, type).type) == TYPE_FORALL &&
        depends_on(c, FEATURE_EAGER_INSTANCES)) {
        Frame frame = frame_begin(c);
        type = instantiate_all(c, type);
        frame_finish(c, frame);
    }
    return type;
}

static TypeId case_of(Checker *c, NodeId node, TypeId expected)
{
    const Tree *tree = c->tree;
    TypeId subject = check_subject(c, node_child(tree, node));
    Fork fork = usage_fork(&c->usage);
    for (NodeId arm = node_next(tree, node_child(tree, node)); arm != 0;
         arm = node_next(tree, arm)) {
        ScopeMark scope = scope_open(c);
        check_pattern(c, node_child(tree, arm), subject);
        expected = check_branch(c, node_last_child(arm), expected);
        scope_close(c, scope);
        usage_end_branch(&c->usage, &fork, node_start(tree, arm));
    }
    usage_join(&c->usage, &fork);
    return expected;
}

static TypeId guards(Checker *c, NodeId node, TypeId expected)
{
    Fork fork = usage_fork(&c->usage);
    tree_each_child (guard, c->tree, node) {
        ScopeMark scope = scope_open(c);
        enclose(c, THE_UNRESTRICTED, CAUSE_GUARDED, guard, (Typed){0});
        check_condition(c, node_child(c->tree, guard));
        scope_close(c, scope);
        expected = check_branch(c, node_last_child(guard), expected);
        usage_end_branch(&c->usage, &fork, node_start(c->tree, guard));
    }
    usage_join(&c->usage, &fork);
    return expected;
}

static TypeId where(Checker *c, NodeId node, TypeId expected)
{
    ScopeMark scope = scope_open(c);
    NodeId body = node_child(c->tree, node);
    check_definitions(c, node_next(c->tree, body));
    expected = check_branch(c, body, expected);
    scope_close(c, scope);
    return expected;
}

/* Data */

static TypeId expected_head(Checker *c, TypeId expected)
{
    return expected != 0 ? likely_head(c, expected).type : THE_ERROR;
}

static TypeId tuple(Checker *c, NodeId node, TypeId expected)
{
    Store *store = &c->store;
    TypeId wanted = expected != 0 ? head_of(store, expected).type : THE_ERROR;
    bool fits = tag_of(store, wanted) == TYPE_TUPLE &&
                term_at(store, wanted)->value == node_child_count(c->tree, node);
    fits = fits && (!has_open_meta(store, wanted) || needs_expected_type(c->tree, node));
    if (tag_of(store, wanted) == TYPE_EXISTS) {
        report_error(c, node, "%s is a tuple, where a package is needed, such as (@Int, ...)",
                     quote_of(c, node).text);
        expected = THE_ERROR;
    }
    uint32_t base = store->stack.count;
    uint32_t position = 0;
    bool is_seen_twice = c->seen_twice == node;
    tree_each_child (child, c->tree, node) {
        c->seen_twice = is_seen_twice ? node_bare(c->tree, child) : 0;
        TypeId part = check_expression(c, child,
                                       fits                    ? part_at(store, wanted, position++)
                                       : expected == THE_ERROR ? THE_ERROR
                                                               : 0);
        array_push(&store->stack, part);
    }
    c->seen_twice = 0;
    return found(c, frame_begin(c), (Typed){make_tuple(store, base), node}, fits ? 0 : expected);
}

static TypeId list(Checker *c, NodeId node, TypeId expected)
{
    Store *store = &c->store;
    const Tree *tree = c->tree;
    NodeId last = node_child(tree, node) != 0 ? node_last_child(node) : 0;
    NodeId written = last != 0 && node_kind(tree, last) == NODE_TYPE_ARGUMENT ? last : 0;
    TokenId bracket =
        written != 0 ? node_first_token(tree, written) - 1 : node_last_token(tree, node);
    bool primed = token_kind(tree, bracket) == TOKEN_LINEAR_BRACKET;
    TypeId wanted = expected != 0 ? head_of(store, expected).type : THE_ERROR;
    TypeId element = written != 0 ? read_proper_type(c, node_last_child(written))
                     : tag_of(store, wanted) == TYPE_LIST
                         ? part_of(store, wanted, 0)
                         : make_meta(store, constant_kind(UNRESTRICTED, ABSORBING), META_LAX);
    for (NodeId child = node_child(tree, node); child != written; child = node_next(tree, child)) {
        check_expression(c, child, element);
    }
    if (!primed) {
        demand_fit(c, element, constant_kind(UNRESTRICTED, TOP), element_cause(c), node);
    }
    TypeId type =
        make(store, (Type){.tag = TYPE_LIST, .flavour = primed ? PRIMED : 0, .part = {element}});
    return found(c, frame_begin(c), (Typed){type, node}, expected);
}

/* Each packed type must fit its binder. */
static TypeId package(Checker *c, NodeId node, TypeId expected)
{
    Store *store = &c->store;
    TypeId rest = expected != 0 ? expected : give_up(c, node);
    for (NodeId packed = node_child(c->tree, node); packed != node_last_child(node);
         packed = node_next(c->tree, packed)) {
        TypeId type = read_argument(c, node_last_child(packed));
        Head head;
        if (expose(c, (Typed){rest, node}, TYPE_EXISTS, 0, &head)) {
            demand_fit(c, type, part_of(store, part_of(store, head.type, 0), 0), CAUSE_GIVEN,
                       node_last_child(packed));
            rest = binder_open(store, head.type, type);
        } else {
            rest = THE_ERROR;
        }
    }
    check_expression(c, node_last_child(node), rest);
    return expected != 0 ? expected : THE_ERROR;
}

static TypeId channel(Checker *c, NodeId node)
{
    Store *store = &c->store;
    TypeId end = read_proper_type(c, node);
    constraints_require(c->system, kind_prekind(c, kind_of_type(c, end)), TERM_ABSORBING,
                        CAUSE_CHANNEL, place_of(c, node));
    TypeId other_end = make_dual(store, end);
    array_push(&store->stack, end);
    array_push(&store->stack, other_end);
    return make_tuple(store, store->stack.count - 2);
}

/* `select L` without its channel has a type only if a function is expected. */
static TypeId unapplied_operation(Checker *c, NodeId node, TypeId expected)
{
    Store *store = &c->store;
    TypeId arrow = expected_head(c, expected);
    if (tag_of(store, arrow) != TYPE_ARROW) {
        return expected == THE_ERROR ? THE_ERROR : give_up(c, node);
    }
    Frame frame = frame_begin(c);
    TypeId result = operate_on_channel(c, node, (Typed){part_of(store, arrow, 0), node});
    found(c, frame, (Typed){result, node}, part_of(store, arrow, 1));
    return arrow;
}

/* The type of an expression that has one whatever is expected. */
static TypeId own_type(Checker *c, NodeId node)
{
    static const TypeId LITERALS[] = {THE_INT, THE_FLOAT, THE_CHAR, THE_STRING};
    TokenKind first = node_begins_with(c->tree, node);
    switch (node_kind(c->tree, node)) {
    case NODE_LITERAL:
        return LITERALS[first - TOKEN_INTEGER];
    case NODE_NEGATION:
        return check_negation(c, node);
    case NODE_ASCRIPTION:
        return check_branch(c, node_child(c->tree, node),
                            read_proper_type(c, node_last_child(node)));
    case NODE_CHANNEL:
        return channel(c, node_last_child(node));
    default:
        return open_call(c, node);
    }
}

TypeId check_expression(Checker *c, NodeId node, TypeId expected)
{
    node = node_bare(c->tree, node);
    switch (node_kind(c->tree, node)) {
    case NODE_BLOCK:
        return block(c, node, expected);
    case NODE_CASE:
        return case_of(c, node, expected);
    case NODE_GUARDS:
        return guards(c, node, expected);
    case NODE_WHERE:
        return where(c, node, expected);
    case NODE_LAMBDA:
        return check_function(c, node, expected);
    case NODE_RIGHT_SECTION:
        return check_right_section(c, node, expected);
    case NODE_TUPLE:
        return tuple(c, node, expected);
    case NODE_LIST:
        return list(c, node, expected);
    case NODE_PACKAGE:
        return package(c, node, expected);
    case NODE_SELECT:
    case NODE_SEND_TYPE:
    case NODE_RECEIVE_TYPE:
        return unapplied_operation(c, node, expected);
    default: {
        Frame frame = frame_begin(c);
        return found(c, frame, (Typed){own_type(c, node), node}, expected);
    }
    }
}
