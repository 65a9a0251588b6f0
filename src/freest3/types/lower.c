#include "freest3/types/lower.h"

#include "freest3/types/head.h"
#include "freest3/types/make.h"
#include "freest3/types/misspelling.h"

static TypeId lower(Scope *scope, NodeId node, bool dual);

static ALWAYS_INLINE TypeId make_leaf(Scope *scope, TypeTag tag, uint32_t left, NodeId node)
{
    return type_make(&scope->types, tag, 0, left, 0, node);
}

/* `dualof` stops here. If this is no session, the kinding rules will say so. */
static TypeId dual_if(Scope *scope, bool dual, TypeId type)
{
    return dual ? make_leaf(scope, TYPE_DUAL, type, type_at(&scope->types, type)->node) : type;
}

static TypeId basic(Scope *scope, NodeId node, bool dual)
{
    TokenKind token = token_kind(scope->tree, node_first_token(scope->tree, node));
    switch (token) {
    case TOKEN_SKIP:
        return make_leaf(scope, TYPE_SKIP, 0, node);
    case TOKEN_END:
    case TOKEN_CLOSE:
    case TOKEN_WAIT:
        return make_leaf(scope, TYPE_END, dual ? token_dual(token) : token, node);
    default:
        return dual_if(scope, dual, make_leaf(scope, TYPE_BASIC, token, node));
    }
}

/* The variable of a `rec` under `dualof` stands for the dual type already. */
static TypeId variable(Scope *scope, NodeId node, bool dual)
{
    uint32_t index = scope_meaning(scope, node_name(scope->tree, node))->binder;
    if (index == 0) {
        scope_report_type(scope, node_first_token(scope->tree, node));
        return make_leaf(scope, TYPE_ERROR, 0, node);
    }
    Binder *binder = &scope->types.binders.items[index];
    binder->uses++;
    binder->opposed += dual != binder->dual;
    return dual_if(scope, dual != binder->dual,
                   make_leaf(scope, binder->rigid ? TYPE_RIGID : TYPE_BOUND, index, node));
}

static TypeId declared_name(Scope *scope, NodeId node, Name name)
{
    uint32_t index = scope_find_type_name(scope, name);
    if (index == 0) {
        scope_report_type(scope, node_first_token(scope->tree, node));
        return make_leaf(scope, TYPE_ERROR, 0, node);
    }
    scope->types.names.items[index].recursive |= !scope->types.names.items[index].lowered;
    return make_leaf(scope, TYPE_NAME, index, node);
}

/* Arrows, sequences and tuples are lists in the tree, and nest to the right. */
static TypeId chain(Scope *scope, NodeId node, TypeTag tag, bool dual)
{
    const Tree *tree = scope->tree;
    uint32_t base = scope->operands.count;
    tree_each_child (child, tree, node) {
        TypeId operand = lower(scope, child, dual);
        array_push(&scope->operands, operand);
        array_push(&scope->operands, node_preceded_by(tree, child) == TOKEN_LINEAR_ARROW);
    }
    uint32_t linear = array_pop(&scope->operands);
    TypeId type = array_pop(&scope->operands);
    while (scope->operands.count > base) {
        int flavour = linear ? ARROW_LINEAR : ARROW_UNRESTRICTED;
        linear = array_pop(&scope->operands);
        type = type_make(&scope->types, tag, flavour, array_pop(&scope->operands), type, node);
    }
    return type;
}

static int flow_of(const Scope *scope, NodeId node, bool dual)
{
    TokenKind sign = token_kind(scope->tree, node_first_token(scope->tree, node));
    return (sign == TOKEN_BANG || sign == TOKEN_PLUS) != dual ? FLOW_OUT : FLOW_IN;
}

static void report_repeated_label(Scope *scope, NodeId choice, uint32_t position)
{
    NodeId branch = node_child(scope->tree, choice);
    for (; position > 0; position--) {
        branch = node_next(scope->tree, branch);
    }
    Span label = token_span(scope->tree, node_first_token(scope->tree, branch));
    diagnose(scope->diagnostics, SEVERITY_ERROR, label, "this choice has the label %s twice",
             span_quote(label).text);
}

static TypeId choice(Scope *scope, NodeId node, bool dual)
{
    const Tree *tree = scope->tree;
    Types *types = &scope->types;
    uint32_t base = scope->operands.count;
    tree_each_child (branch, tree, node) {
        NodeId written = node_child(tree, branch);
        TypeId type = written != 0 ? lower(scope, written, dual) : THE_SKIP_TYPE;
        array_push(&scope->operands, type);
    }
    uint32_t first = types->parts.count;
    uint32_t count = 0;
    tree_each_child (branch, tree, node) {
        array_push(&types->parts,
                   (Part){node_name(tree, branch), scope->operands.items[base + count++], 0});
    }
    scope->operands.count = base;
    uint32_t repeated = types_index_labels(types, first, count);
    if (repeated < count) {
        report_repeated_label(scope, node, repeated);
    }
    return type_make(types, TYPE_CHOICE, flow_of(scope, node, dual), first, count, node);
}

static uint32_t bind_variable(Scope *scope, NodeId binder, bool recursive, bool dual)
{
    return scope_bind_type_variable(scope, (Binder){.name = node_name(scope->tree, binder),
                                                    .unknown = scope_unknown_of(scope, binder),
                                                    .recursive = recursive,
                                                    .dual = dual});
}

/* Lowers `body` with the newest `count` binders in scope, and wraps it in their `forall`s. */
static TypeId under_binders(Scope *scope, uint32_t count, NodeId body, NodeId whole)
{
    uint32_t end = scope->types.binders.count;
    TypeId type = lower(scope, body, false);
    for (uint32_t binder = end; binder-- > end - count;) {
        type = type_make(&scope->types, TYPE_FORALL, 0, binder, type, whole);
    }
    scope_unbind_type_variables(scope, scope->shadows.count - count);
    return type;
}

TypeId lower_quantified(Scope *scope, NodeId first, NodeId whole)
{
    uint32_t count = 0;
    for (; node_kind(scope->tree, first) == NODE_BINDER; first = node_next(scope->tree, first)) {
        bind_variable(scope, first, false, false);
        count++;
    }
    return under_binders(scope, count, first, whole);
}

static bool begins_with_polymorphic_variable(const Types *types, TypeId rec)
{
    bool dual = false;
    TypeId first = type_first_part(types, rec, &dual);
    TypeTag tag = type_tag(types, first);
    return !dual && (tag == TYPE_BOUND || tag == TYPE_RIGID) &&
           !type_binder(types, first)->recursive;
}

static TypeId recursive(Scope *scope, NodeId node, bool dual)
{
    Types *types = &scope->types;
    uint32_t binder = bind_variable(scope, node_child(scope->tree, node), true, dual);
    TypeId body = lower(scope, node_last_child(node), dual);
    scope_unbind_type_variables(scope, scope->shadows.count - 1);
    TypeId rec = type_make(types, TYPE_REC, 0, binder, body, node);
    bool itself = type_begins_with_itself(types, rec);
    if (itself ||
        (types->binders.items[binder].uses > 0 && begins_with_polymorphic_variable(types, rec))) {
        scope_error(scope, node, "%s is not contractive: it begins with %s",
                    scope_quote(scope, node).text,
                    itself ? "itself" : "a polymorphic variable, which could be Skip");
        return make_leaf(scope, TYPE_ERROR, 0, node);
    }
    return rec;
}

static TypeId lower(Scope *scope, NodeId node, bool dual)
{
    NodeId child = node_child(scope->tree, node);
    switch (node_kind(scope->tree, node)) {
    case NODE_BASIC_TYPE:
        return basic(scope, node, dual);
    case NODE_TYPE_VARIABLE:
        return variable(scope, node, dual);
    case NODE_TYPE_NAME:
        return dual_if(scope, dual, declared_name(scope, node, node_name(scope->tree, node)));
    case NODE_LIST_TYPE:
        return dual_if(scope, dual, declared_name(scope, node, NAME_LIST));
    case NODE_FUNCTION_TYPE:
        return dual_if(scope, dual, chain(scope, node, TYPE_ARROW, false));
    case NODE_TUPLE_TYPE:
        return dual_if(scope, dual, chain(scope, node, TYPE_PAIR, false));
    case NODE_SEQUENCE_TYPE:
        return chain(scope, node, TYPE_SEQUENCE, dual);
    case NODE_MESSAGE_TYPE:
        return type_make(&scope->types, TYPE_MESSAGE, flow_of(scope, node, dual),
                         lower(scope, child, false), 0, node);
    case NODE_CHOICE_TYPE:
        return choice(scope, node, dual);
    case NODE_SHARED_TYPE:
        return make_leaf(scope, TYPE_SHARED, lower(scope, child, dual), node);
    case NODE_FORALL_TYPE:
        return dual_if(scope, dual, lower_quantified(scope, child, node));
    case NODE_REC_TYPE:
        return recursive(scope, node, dual);
    default:
        return lower(scope, child, dual != (node_kind(scope->tree, node) == NODE_DUAL_TYPE));
    }
}

TypeId lower_type(Scope *scope, NodeId node)
{
    return lower(scope, node, false);
}

TypeId lower_signature(Scope *scope, NodeId signature, uint32_t first_free)
{
    const Outline *outline = &scope->units.items[scope->unit].member.module->outline;
    uint32_t first = outline->declarations.items[scope->declaration].first_site;
    uint32_t count = outline_free_variables(outline, scope->declaration);
    for (uint32_t at = 0; at < count; at++) {
        Span name = site_name(&outline->sites.items[first + at]);
        if (is_a_word(name)) {
            scope_check_free_word(scope, name);
        }
        scope_bind_type_variable(
            scope,
            (Binder){
                .name = names_intern(&scope->lexicon->names, span_text(name), span_length(name)),
                .unknown = first_free + at,
            });
    }
    return under_binders(scope, count, node_last_child(signature), node_last_child(signature));
}
