#include "freest5/infer/patterns.h"

#include "freest5/infer/channels.h"
#include "freest5/infer/fitting.h"
#include "freest5/infer/heads.h"
#include "freest5/infer/matching.h"
#include "freest5/infer/site_kinds.h"
#include "freest5/infer/variables.h"
#include "freest5/infer/written.h"
#include "freest5/syntax/respellings.h"

static void check_all(Checker *c, NodeId node, TypeId type)
{
    tree_each_child (child, c->tree, node) {
        check_pattern(c, child, type);
    }
}

static void variable_pattern(Checker *c, NodeId name, TypeId type)
{
    match_types(c, take_signature(c, name), (Typed){type, name});
    bind_value(c, name, type);
}

/* The constructor's type, with the datatype's arguments for its binders. */
static TypeId constructor_at(Checker *c, NodeId node, TypeId type)
{
    Store *store = &c->store;
    uint32_t index = look_up(&c->bindings, SPACE_VALUE, node_name(c->tree, node));
    Head head;
    if (index == 0 && shape_of(store, head = likely_head(c, type)) == TYPE_CHOICE &&
        branch_labelled(store, head.type, node_name(c->tree, node)) != 0) {
        respell_at(c->diagnostics, c->tree, node_first_token(c->tree, node), LABELS_OF_3);
        return THE_ERROR;
    }
    if (index == 0) {
        return use_value(c, node_first_token(c->tree, node));
    }
    Variable constructor = c->variables.items[index];
    if (!expose(c, (Typed){type, node}, TYPE_NAME, 0, &head)) {
        return THE_ERROR;
    }
    if (operator_of(store, head.type) != constructor.datatype) {
        report_error(c, node, "%s is a constructor of another datatype than the one matched here",
                     span_quote(constructor.binding).text);
        return THE_ERROR;
    }
    uint32_t base = store->stack.count;
    for (TypeId at = head.type; tag_of(store, at) == TYPE_APPLY; at = part_of(store, at, 0)) {
        array_push(&store->stack, part_of(store, at, 1));
    }
    while (store->stack.count > base) {
        TypeId argument = array_pop(&store->stack);
        constructor.type = tag_of(store, constructor.type) == TYPE_FORALL
                               ? binder_open(store, constructor.type, argument)
                               : THE_ERROR;
    }
    return constructor.type;
}

static void constructor_pattern(Checker *c, NodeId node, TypeId type)
{
    Store *store = &c->store;
    TypeId rest = constructor_at(c, node, type);
    uint32_t fields = 0;
    for (TypeId at = rest; tag_of(store, at) == TYPE_ARROW; at = part_of(store, at, 1)) {
        fields++;
    }
    if (rest != THE_ERROR && fields != node_child_count(c->tree, node)) {
        report_error(
            c, node,
            "%s needs a pattern for each of the constructor's fields, of which there are %u",
            quote_of(c, node).text, fields);
        rest = THE_ERROR;
    }
    tree_each_child (child, c->tree, node) {
        check_pattern(c, child, rest != THE_ERROR ? part_of(store, rest, 0) : THE_ERROR);
        rest = rest != THE_ERROR ? part_of(store, rest, 1) : THE_ERROR;
    }
}

/* The snapshot lets a pattern have too few parts, and drops the rest. That is sound only if they
 * are unrestricted. */
static void tuple_pattern(Checker *c, NodeId node, TypeId type)
{
    Head head;
    if (!expose(c, (Typed){type, node}, TYPE_TUPLE, 0, &head)) {
        check_all(c, node, THE_ERROR);
        return;
    }
    uint32_t count = term_at(&c->store, head.type)->value;
    uint32_t position = 0;
    if (node_child_count(c->tree, node) > count) {
        report_error(c, node, "%s has more parts than its tuple, which has %u",
                     quote_of(c, node).text, count);
    }
    tree_each_child (child, c->tree, node) {
        check_pattern(c, child,
                      position < count ? part_at(&c->store, head.type, position++) : THE_ERROR);
    }
    for (; position < count; position++) {
        require_droppable(c, part_at(&c->store, head.type, position), CAUSE_LEFT_OUT, node);
    }
}

static void list_pattern(Checker *c, NodeId node, TypeId type)
{
    Head head;
    bool is_list = expose(c, (Typed){type, node}, TYPE_LIST, 0, &head);
    tree_each_child (child, c->tree, node) {
        bool is_tail =
            node_kind(c->tree, node) == NODE_CONS_PATTERN && child == node_last_child(node);
        check_pattern(c, child,
                      !is_list  ? THE_ERROR
                      : is_tail ? head.type
                                : part_of(&c->store, head.type, 0));
    }
}

/* Opens a package, or a channel that receives a type. Values have the binder's kind, but the types
 * written in the pattern's scope see its own, which must be at least that. */
static TypeId open_type(Checker *c, NodeId binder, Typed typed, TypeTag tag)
{
    Store *store = &c->store;
    Head head;
    TypeId variable = THE_ERROR;
    TypeId inside =
        expose(c, typed, tag, 0, &head)
            ? head_continued(store, head, binder_open_fresh(store, head.type, &variable))
            : THE_ERROR;
    if (binder == 0) {
        return inside;
    }
    NodeId name = node_child(c->tree, binder);
    if (variable != THE_ERROR) {
        Type seen = *term_at(store, variable);
        TypeId own = adopt_if_exotic(c, read_binder_kind(c, binder, name), seen.part[0]);
        bool repeats_arrow = tag_of(store, seen.part[0]) == TYPE_ARROW_KIND && is_undecided(c, own);
        (repeats_arrow ? require_same_kind : require_subkind)(c, seen.part[0], own, CAUSE_UNPACKED,
                                                              binder);
        variable = make(store, (Type){.tag = TYPE_VARIABLE, .part = {own}, .value = seen.value});
    }
    bind_name(&c->bindings, SPACE_TYPE, node_name(c->tree, name), variable);
    return inside;
}

static void package_pattern(Checker *c, NodeId node, TypeId type)
{
    for (NodeId opened = node_child(c->tree, node); opened != node_last_child(node);
         opened = node_next(c->tree, opened)) {
        type = open_type(c, node_child(c->tree, opened), (Typed){type, node}, TYPE_EXISTS);
    }
    check_pattern(c, node_last_child(node), type);
}

static void input_pattern(Checker *c, NodeId node, TypeId type)
{
    Head head;
    bool receives = expose(c, (Typed){type, node}, TYPE_MESSAGE, 0, &head);
    NodeId payload = node_child(c->tree, node);
    TypeId rest = receives ? after_message(c, head) : THE_ERROR;
    if (receives) {
        check_sharing(c, head, node, node_begins_with(c->tree, node) == TOKEN_STAR);
    }
    check_pattern(c, payload, receives ? part_of(&c->store, head.type, 0) : THE_ERROR);
    if (payload != node_last_child(node)) {
        check_pattern(c, node_last_child(node), rest);
    }
}

static void branch_pattern(Checker *c, NodeId node, TypeId type)
{
    Head head;
    TokenId label =
        node_first_token(c->tree, node) + 1 + (node_begins_with(c->tree, node) == TOKEN_STAR);
    TypeId rest = THE_ERROR;
    if (expose(c, (Typed){type, node}, TYPE_CHOICE, 0, &head)) {
        check_sharing(c, head, node, node_begins_with(c->tree, node) == TOKEN_STAR);
        rest = after_branch(c, head, label);
    }
    check_all(c, node, rest);
    if (node_child(c->tree, node) == 0) {
        require_droppable(c, rest, CAUSE_LEFT_OUT, node);
    }
}

void check_pattern(Checker *c, NodeId node, TypeId type)
{
    node = node_bare(c->tree, node);
    Head head;
    switch (node_kind(c->tree, node)) {
    case NODE_NAME:
        variable_pattern(c, node, type);
        break;
    case NODE_WILDCARD_PATTERN:
        require_droppable(c, type, CAUSE_WILDCARD, node);
        break;
    case NODE_AS_PATTERN:
        require_droppable(c, type, CAUSE_ALIASED, node);
        check_all(c, node, type);
        break;
    case NODE_WAIT_PATTERN:
        expose(c, (Typed){type, node}, TYPE_END, 0, &head);
        break;
    case NODE_CONSTRUCTOR_PATTERN:
        constructor_pattern(c, node, type);
        break;
    case NODE_TUPLE_PATTERN:
        tuple_pattern(c, node, type);
        break;
    case NODE_LIST_PATTERN:
    case NODE_CONS_PATTERN:
        list_pattern(c, node, type);
        break;
    case NODE_INPUT_PATTERN:
        input_pattern(c, node, type);
        break;
    case NODE_BRANCH_PATTERN:
        branch_pattern(c, node, type);
        break;
    case NODE_TYPE_INPUT_PATTERN:
        check_pattern(c, node_last_child(node),
                      open_type(c, node_child(c->tree, node), (Typed){type, node}, TYPE_EXCHANGE));
        break;
    case NODE_PACKAGE_PATTERN:
        package_pattern(c, node, type);
        break;
    default: /* a literal */
        break;
    }
}
