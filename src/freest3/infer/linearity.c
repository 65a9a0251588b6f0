/* Types are synthesised and do not know where they are written. So the arrows around a use are
 * found by going down to it from its clause, with the signature alongside. */
#include "freest3/infer/linearity.h"

#include "freest3/types/forms.h"
#include "freest3/types/make.h"
#include "frontend/linearity.h"

enum {
    UNFOLDING_LIMIT = 64
};

/* A type as it is written. Zeroed, it is not known. */
typedef struct {
    const Tree *tree;
    TypeId type;
    NodeId operand; /* if it is the rest of a function type, the child that it begins with */
} Written;

typedef struct {
    Span place; /* without a source if it is not known, or is linear already */
    bool is_linear;
    Written parameter;
} Arrow;

static Written signature_of(const Inference *in, uint32_t value)
{
    const Value *it = &in->scope.values.items[value];
    return value != 0 ? (Written){&in->scope.units.items[it->unit].member.module->tree, it->type, 0}
                      : (Written){0};
}

/* Moves on to the result. */
static Arrow take_arrow(Inference *in, Written *written)
{
    const Types *types = types_of(in);
    for (uint32_t step = 0; written->tree != NULL && step < UNFOLDING_LIMIT; step++) {
        const Type *at = type_at(types, written->type);
        if (at->tag == TYPE_NAME) {
            const TypeName *name = type_name(types, written->type);
            *written = (Written){tree_of_name(in, name), name->body, 0};
        } else if (at->tag == TYPE_FORALL || at->tag == TYPE_REC) {
            written->type = at->right;
        } else if (at->tag == TYPE_ARROW && at->node != 0) {
            const Tree *tree = written->tree;
            NodeId result = node_next(tree, written->operand != 0 ? written->operand
                                                                  : node_child(tree, at->node));
            *written = (Written){tree, at->right, result != node_last_child(at->node) ? result : 0};
            bool is_linear = at->flavour == ARROW_LINEAR;
            return (Arrow){is_linear ? (Span){0}
                                     : token_span(tree, node_first_token(tree, result) - 1),
                           is_linear,
                           {tree, at->left, 0}};
        }
    }
    *written = (Written){0};
    return (Arrow){0};
}

/* The way down to one use. A function captures the variable if it begins after `binding`. */
typedef struct {
    Inference *in;
    Capture capture;
    TokenId binding;
    Written expected;
} Descent;

static void pass_clause(Descent *descent, NodeId clause)
{
    const Tree *tree = descent->in->scope.tree;
    each_pattern (pattern, tree, clause) {
        Arrow arrow = take_arrow(descent->in, &descent->expected);
        if (node_first_token(tree, pattern) > descent->binding && !arrow.is_linear) {
            capture_by_clause(descent->capture, node_span(tree, pattern), arrow.place);
        }
    }
}

static void pass_lambda(Descent *descent, NodeId lambda)
{
    const Tree *tree = descent->in->scope.tree;
    TokenId own = node_first_token(tree, node_last_child(lambda)) - 1;
    for (NodeId previous = 0, parameter = node_child(tree, lambda);
         parameter != node_last_child(lambda);
         previous = parameter, parameter = node_next(tree, parameter)) {
        Arrow arrow = take_arrow(descent->in, &descent->expected);
        bool splits = previous != 0 && node_first_token(tree, previous) <= descent->binding;
        if (node_first_token(tree, parameter) > descent->binding &&
            token_kind(tree, own) == TOKEN_ARROW) {
            capture_by_lambda(descent->capture, token_span(tree, own), arrow.place,
                              splits ? node_span(tree, parameter) : (Span){0});
        }
    }
}

static Written parameter_for(Inference *in, NodeId application, NodeId argument)
{
    const Tree *tree = in->scope.tree;
    NodeId next = node_child(tree, application);
    if (node_kind(tree, next) != NODE_VARIABLE) {
        return (Written){0};
    }
    const Meaning *meaning = scope_meaning(&in->scope, node_name(tree, next));
    Written function = signature_of(in, meaning->local == 0 ? meaning->value : 0);
    Written parameter = {0};
    while (next != argument) {
        next = node_next(tree, next);
        parameter = node_kind(tree, next) != NODE_TYPE_ARGUMENT
                        ? take_arrow(in, &function).parameter
                        : parameter;
    }
    return parameter;
}

/* Whether a child has the type of the whole, or of a function's result. */
static bool is_result(const Tree *tree, NodeId node, NodeId child)
{
    NodeKind kind = node_kind(tree, node);
    NodeKind own = node_kind(tree, child);
    return own == NODE_IF || own == NODE_GUARD || own == NODE_MATCH_ARM || own == NODE_CASE_ARM ||
           (child == node_last_child(node) && kind != NODE_OPERATION && kind != NODE_TUPLE &&
            kind != NODE_LIST);
}

static void descend(Inference *in, Capture capture, TokenId binding, TokenId use)
{
    const Tree *tree = in->scope.tree;
    Descent descent = {in, capture, binding, signature_of(in, in->function)};
    for (NodeId node = 0, child = node_child(tree, 0); child != 0;
         node = child, child = node_child(tree, node)) {
        while (node_last_token(tree, child) < use && node_next(tree, child) != 0) {
            child = node_next(tree, child);
        }
        NodeKind kind = node_kind(tree, node);
        if (kind == NODE_CLAUSE || kind == NODE_INFIX_CLAUSE) {
            pass_clause(&descent, node);
        } else if (kind == NODE_LAMBDA) {
            pass_lambda(&descent, node);
        } else if (kind == NODE_LEFT_SECTION && node_first_token(tree, node) > binding) {
            capture_by_clause(capture, node_span(tree, node), (Span){0});
        } else if (kind == NODE_APPLICATION) {
            descent.expected = parameter_for(in, node, child);
        } else if (node != 0 && !is_result(tree, node, child)) {
            descent.expected = (Written){0};
        }
    }
}

static void advise_on_capture(Inference *in, Span span, TokenId binding, TokenId use)
{
    Span bound = binding != 0 ? token_span(in->scope.tree, binding) : span;
    Capture capture = capture_find(in->scope.advice, CAUSE_CAPTURED, span, bound, "1->");
    if (capture.inquiry != NULL) {
        descend(in, capture, binding, use);
    }
}

void advise_on_use(Inference *in, const Variable *variable, TokenId use)
{
    Span span = token_name_span(in->scope.tree, use);
    advise_on_drop(
        in, variable->value != 0 ? in->scope.values.items[variable->value].type : variable->type,
        CAUSE_ONE_PATH, span);
    advise_on_capture(in, span, variable->binding, use);
}

void advise_on_parameter(Inference *in, NodeId pattern, NodeId clause)
{
    const Tree *tree = in->scope.tree;
    Span span = node_span(tree, pattern);
    Descent descent = {in, capture_find(in->scope.advice, CAUSE_CAPTURED, span, span, "1->"),
                       node_last_token(tree, pattern), signature_of(in, in->function)};
    if (descent.capture.inquiry != NULL) {
        pass_clause(&descent, clause);
    }
}

void advise_on_drop(Inference *in, TypeId type, Cause cause, Span span)
{
    Inquiry *inquiry = advice_find(in->scope.advice, cause, span);
    if (inquiry == NULL) {
        return;
    }
    Types *types = types_of(in);
    Leftover leftover = {0};
    write_type(&leftover.type, writer_of_3(&in->scope), type);
    Head head = type_head(types, type);
    TypeTag tag = type_tag(types, head.type);
    if (tag == TYPE_END || tag == TYPE_MESSAGE || tag == TYPE_CHOICE) {
        TypeId first = head.dual ? type_dual(types, head.type) : head.type;
        write_type(&leftover.unfolded, writer_of_3(&in->scope),
                   type_sequence(types, first, head.rest));
    }
    if (tag == TYPE_END) {
        leftover.call = type_token(types, head.type, head.dual) == TOKEN_WAIT ? "wait" : "close";
    }
    advise_drop(inquiry, &leftover);
}
