#include "freest5/infer/written.h"

#include "freest5/infer/fitting.h"
#include "freest5/infer/forms.h"
#include "freest5/infer/kinding.h"
#include "freest5/infer/linearity.h"
#include "freest5/infer/misspelling.h"
#include "freest5/infer/multiplicities.h"
#include "freest5/infer/site_kinds.h"

/* Multiplicities, kinds and binders */

TypeId read_multiplicity(Checker *c, NodeId node)
{
    if (multiplicity_holds_one(c->tree, node)) {
        return THE_LINEAR;
    }
    TypeId whole = THE_UNRESTRICTED;
    tree_each_child (atom, c->tree, node) {
        TypeId part = node_begins_with(c->tree, atom) == TOKEN_LOWER
                          ? look_up(&c->bindings, SPACE_MULTIPLICITY, node_name(c->tree, atom))
                          : THE_UNRESTRICTED;
        if (part == 0) {
            report_error(c, atom, "the multiplicity %s is not bound by a '#'",
                         quote_of(c, atom).text);
        } else {
            whole = multiplicity_join(c, whole, part);
        }
    }
    return whole;
}

/* Pops the stack from `base` on, joining each item to the result so far with a binary term. */
static TypeId fold_right(Store *store, uint32_t base, Type shape, TypeId result)
{
    while (store->stack.count > base) {
        shape.part[0] = array_pop(&store->stack);
        shape.part[1] = result;
        result = make(store, shape);
    }
    return result;
}

static void push(Checker *c, TypeId type)
{
    array_push(&c->store.stack, type);
}

TypeId read_kind(Checker *c, NodeId node)
{
    node = node_bare(c->tree, node);
    if (node_kind(c->tree, node) == NODE_PROPER_KIND) {
        return make_proper_kind(&c->store, read_multiplicity(c, node_child(c->tree, node)),
                                term_constant(PREKIND, written_prekind(c->tree, node)));
    }
    uint32_t base = c->store.stack.count;
    tree_each_child (part, c->tree, node) {
        push(c, read_kind(c, part));
    }
    TypeId result = array_pop(&c->store.stack);
    return fold_right(&c->store, base, (Type){.tag = TYPE_ARROW_KIND}, result);
}

uint32_t unknown_at(const Checker *c, NodeId name)
{
    const Outline *outline = &c->member->module->outline;
    uint32_t offset = node_start(c->tree, name);
    return c->member->first_unknown +
           outline_site_at(outline, outline_declaration_at(outline, offset), offset);
}

/* The names of `(a b : K)` have consecutive sites. */
TypeId read_binder_kind(Checker *c, NodeId binder, NodeId name)
{
    uint32_t unknown = unknown_at(c, name);
    const Site *site = site_of(c, unknown);
    if (site->exotic) {
        return read_kind(c, binder_kind(c->tree, binder));
    }
    if (site_role(site) == ROLE_OFFER) {
        Clues *clues = clues_for(c->evidence, unknown);
        clues->always_unrestricted = true;
        clues->or_linear = tree_has(c->tree, FEATURE_INFERRED_OFFERS);
    }
    TypeId kind = kind_of_binder(c, unknown);
    if (site->repeats) {
        require_same_kind(c, kind_of_binder(c, unknown - 1), kind, CAUSE_SHARED,
                          binder_kind(c->tree, binder));
    }
    return kind;
}

void bind_variable(Checker *c, NodeId name, TypeId variable)
{
    if (c->advice != NULL) {
        name_variable(c, variable, node_name(c->tree, name));
    }
    if (part_of(&c->store, variable, 0) != 0) {
        bind_name(&c->bindings, SPACE_TYPE, node_name(c->tree, name), variable);
    } else {
        bind_multiplicity(c, name, variable);
    }
}

TypeId bind_variable_of_kind(Checker *c, NodeId name, TypeId kind)
{
    TypeId variable = make_variable(&c->store, kind);
    bind_variable(c, name, variable);
    return variable;
}

/* Pushes the variables of the binders that begin a node's children. Returns the child after them.
 */
static NodeId push_binders(Checker *c, NodeId node)
{
    const Tree *tree = c->tree;
    NodeId child = node_child(tree, node);
    for (; node_kind(tree, child) == NODE_BINDER ||
           node_kind(tree, child) == NODE_MULTIPLICITY_BINDER;
         child = node_next(tree, child)) {
        for (NodeId name = node_child(tree, child); name != binder_kind(tree, child);
             name = node_next(tree, name)) {
            TypeId kind =
                node_kind(tree, child) == NODE_BINDER ? read_binder_kind(c, child, name) : 0;
            push(c, bind_variable_of_kind(c, name, kind));
        }
    }
    return child;
}

/* Types */

static TypeId named_type(Checker *c, NodeId node)
{
    TypeId type = look_up(&c->bindings, SPACE_TYPE, node_name(c->tree, node));
    if (type != 0) {
        return type;
    }
    report_unknown_type(c, node_first_token(c->tree, node));
    return THE_ERROR;
}

TypeId read_proper_type(Checker *c, NodeId node)
{
    TypeId type = read_type(c, node);
    NodeKind form = node_kind(c->tree, node);
    if (form == NODE_FUNCTION_TYPE || form == NODE_SEQUENCE_TYPE || form == NODE_TUPLE_TYPE) {
        return type;
    }
    TypeId kind = kind_of_type(c, type);
    if (tag_of(&c->store, kind) == TYPE_ARROW_KIND) {
        report_error(c, node, "%s needs more type arguments here", quote_of(c, node).text);
        return THE_ERROR;
    }
    kind_prekind(c, kind);
    return type;
}

static TypeId session(Checker *c, NodeId node, Cause cause)
{
    TypeId type = read_proper_type(c, node);
    Term prekind = kind_prekind(c, kind_of_type(c, type));
    if (constraints_note_session(c->system, prekind)) {
        constraints_require(c->system, prekind, TERM_SESSION, cause, place_of(c, node));
    }
    return cause != CAUSE_DUALISED ? note_operand(c, type, FIRST_AS_SESSION) : type;
}

TypeId read_operand(Checker *c, NodeId node)
{
    return note_operand(c, read_proper_type(c, node), FIRST_AS_VALUE);
}

static TypeId basic_type(Checker *c, TokenKind token)
{
    if (token == TOKEN_CLOSE || token == TOKEN_WAIT) {
        return make(&c->store,
                    (Type){.tag = TYPE_END, .flavour = token == TOKEN_CLOSE ? OUTWARD : 0});
    }
    return token == TOKEN_SKIP ? THE_SKIP : THE_INT + (token - TOKEN_INT_TYPE);
}

static TypeId function_type(Checker *c, NodeId node)
{
    Store *store = &c->store;
    uint32_t base = store->stack.count;
    NodeId child = node_child(c->tree, node);
    while (child != node_last_child(node)) {
        push(c, read_proper_type(c, child));
        child = node_next(c->tree, child);
        bool is_written = node_kind(c->tree, child) == NODE_MULTIPLICITY;
        push(c, is_written ? read_multiplicity(c, child) : THE_UNRESTRICTED);
        child = is_written ? node_next(c->tree, child) : child;
    }
    TypeId result = read_proper_type(c, child);
    while (store->stack.count > base) {
        TypeId multiplicity = array_pop(&store->stack);
        result = make_function(store, TYPE_ARROW, array_pop(&store->stack), result, multiplicity);
    }
    if (c->advice != NULL) {
        place_arrows(c, result, node);
    }
    return result;
}

/* A section is an operator that takes what it lacks. */
static TypeId missing_operand(Checker *c)
{
    push(c, make_variable(&c->store, constant_kind(LINEAR, TOP)));
    return array_last(&c->store.stack);
}

static TypeId arrow_section(Checker *c, NodeId node)
{
    uint32_t base = c->store.stack.count;
    TypeId parts[3] = {0, 0, THE_UNRESTRICTED};
    tree_each_child (child, c->tree, node) {
        if (node_kind(c->tree, child) == NODE_MULTIPLICITY) {
            parts[2] = read_multiplicity(c, child);
        } else {
            parts[node_preceded_by(c->tree, child) == TOKEN_ARROW] = read_proper_type(c, child);
        }
    }
    parts[0] = parts[0] != 0 ? parts[0] : missing_operand(c);
    parts[1] = parts[1] != 0 ? parts[1] : missing_operand(c);
    TypeId arrow = make_function(&c->store, TYPE_ARROW, parts[0], parts[1], parts[2]);
    return fold_right(&c->store, base, (Type){.tag = TYPE_OPERATOR}, arrow);
}

/* Of the sign that a message or a choice begins with. */
static uint8_t flavour_of(const Tree *tree, NodeId node)
{
    TokenId sign =
        node_first_token(tree, node) + (node_begins_with(tree, node) == TOKEN_LEFT_PAREN);
    bool shared = token_kind(tree, sign) == TOKEN_STAR;
    TokenKind kind = token_kind(tree, sign + shared);
    return (uint8_t)((shared ? SHARED : 0) |
                     (kind == TOKEN_BANG || kind == TOKEN_PLUS ? OUTWARD : 0));
}

static TypeId message_type(Checker *c, NodeId node)
{
    uint32_t base = c->store.stack.count;
    NodeId child = node_child(c->tree, node);
    TypeId payload = child != 0 ? read_proper_type(c, child) : missing_operand(c);
    TypeId message =
        make(&c->store,
             (Type){.tag = TYPE_MESSAGE, .flavour = flavour_of(c->tree, node), .part = {payload}});
    return fold_right(&c->store, base, (Type){.tag = TYPE_OPERATOR}, message);
}

typedef struct {
    Name label;
    Typed branch;
} Labelled;

static int compare_labels(const void *left, const void *right)
{
    const Labelled *first = left;
    const Labelled *second = right;
    return first->label != second->label ? compare_numbers(first->label, second->label)
                                         : compare_numbers(first->branch.node, second->branch.node);
}

static TypeId choice_type(Checker *c, NodeId node)
{
    Array(Labelled) branches = {0};
    tree_each_child (branch, c->tree, node) {
        NodeId child = node_child(c->tree, branch);
        TypeId continuation = child != 0 ? session(c, child, CAUSE_BRANCH) : THE_SKIP;
        array_push(&branches, (Labelled){node_name(c->tree, branch), {continuation, branch}});
    }
    array_sort(&branches, compare_labels);
    uint32_t base = c->store.stack.count;
    array_each (at, &branches) {
        Labelled next = branches.items[at];
        if (at > 0 && next.label == branches.items[at - 1].label) {
            report_error(c, next.branch.node, "this choice has the label '%s' twice",
                         names_text(c->tree->names, next.label));
        }
        push(c, make(&c->store,
                     (Type){.tag = TYPE_BRANCH, .part = {next.branch.type}, .value = next.label}));
    }
    Type choice = {
        .tag = TYPE_CHOICE, .flavour = flavour_of(c->tree, node), .value = branches.count};
    choice.part[0] = make_balanced(&c->store, TYPE_PARTS, base);
    array_free(&branches);
    return make(&c->store, choice);
}

static TypeId list_type(Checker *c, NodeId node)
{
    Store *store = &c->store;
    NodeId child = node_child(c->tree, node);
    bool primed = node_ends_with(c->tree, node) == TOKEN_LINEAR_BRACKET;
    TypeId element =
        child != 0 ? read_operand(c, child) : make_variable(store, constant_kind(primed, TOP));
    if (!primed && multiplicity_of(c, element) != THE_UNRESTRICTED) {
        multiplicity_require(c, multiplicity_of(c, element), THE_UNRESTRICTED, element_cause(c),
                             place_of(c, child));
    }
    TypeId list =
        make(store, (Type){.tag = TYPE_LIST, .flavour = primed ? PRIMED : 0, .part = {element}});
    return child != 0 ? list : make_of(store, TYPE_OPERATOR, element, list);
}

/* The compiler crashes if it has to reduce a lambda that has more arguments than binders, and whose
 * body is an application, as a variable may become. It need not while two types are the same text,
 * so they must stay so. */
static void keep_over_applied(Checker *c, TypeId function, uint32_t arguments)
{
    const Store *store = &c->store;
    TypeId body = function;
    for (; tag_of(store, body) == TYPE_OPERATOR && arguments > 0; arguments--) {
        body = part_of(store, body, 1);
    }
    bool may_crash = arguments > 0 && tag_of(store, body) != TYPE_NAME;
    for (; may_crash && function != body; function = part_of(store, function, 1)) {
        uint32_t found = unknown_of_kind(c, part_of(store, part_of(store, function, 0), 0));
        if (found != 0 && site_of(c, found - 1)->state == SITE_WRITTEN) {
            c->system->unknowns.items[found - 1].stay = STAYS_OVER_APPLIED;
        }
    }
}

TypeId read_argument(Checker *c, NodeId node)
{
    TypeId type = read_type(c, node);
    bool may_be_operator = is_alias(&c->store, type) ||
                           tag_of(&c->store, operator_of(&c->store, type)) == TYPE_OPERATOR;
    uint32_t arity = 0;
    for (TypeId kind = may_be_operator ? kind_of_type(c, type) : 0;
         tag_of(&c->store, kind) == TYPE_ARROW_KIND; kind = part_of(&c->store, kind, 1)) {
        arity++;
    }
    if (arity > 0) {
        c->store.unmarked = HAS_BINDER;
        keep_over_applied(c, type, arity);
    }
    return type;
}

static TypeId applied_type(Checker *c, NodeId node)
{
    NodeId first = node_child(c->tree, node);
    TypeId result = read_type(c, first);
    if (tag_of(&c->store, result) == TYPE_OPERATOR) {
        keep_over_applied(c, result, node_child_count(c->tree, node) - 1);
    }
    for (NodeId child = node_next(c->tree, first); child != 0; child = node_next(c->tree, child)) {
        TypeId argument = read_argument(c, child);
        TypeId kind = kind_of_type(c, result);
        if (kind_takes_argument(c, kind)) {
            bool is_variable = tag_of(&c->store, argument) == TYPE_VARIABLE;
            require_subkind(c, kind_of_type(c, argument), part_of(&c->store, kind, 0),
                            is_variable ? CAUSE_ARGUMENT : CAUSE_COMPOUND_ARGUMENT, child);
            result = make_of(&c->store, TYPE_APPLY, result, argument);
        } else if (kind != THE_ERROR) {
            report_error(c, child, "%s is one type argument too many for %s",
                         quote_of(c, child).text, quote_of(c, first).text);
            result = THE_ERROR;
        }
    }
    return result;
}

static TypeId quantified_type(Checker *c, NodeId node, TypeTag tag)
{
    uint32_t base = c->store.stack.count;
    uint32_t scope = c->bindings.trail.count;
    NodeId after = push_binders(c, node);
    NodeId body = node_last_child(node);
    Type shape = {.tag = (uint8_t)tag,
                  .flavour = tag == TYPE_EXCHANGE ? flavour_of(c->tree, node) : 0};
    if (tag == TYPE_FORALL) {
        /* The arrow is in the scope of the binders, but can hardly depend on them. */
        shape.part[2] = after != body ? read_multiplicity(c, after) : THE_UNRESTRICTED;
    }
    TypeId result = tag == TYPE_EXCHANGE   ? session(c, body, CAUSE_CONTINUATION)
                    : tag == TYPE_OPERATOR ? read_type(c, body)
                                           : read_operand(c, body);
    bindings_unwind(&c->bindings, scope);
    result = fold_right(&c->store, base, shape, result);
    if (c->advice != NULL && tag == TYPE_FORALL) {
        place_arrows(c, result, node);
    }
    return result;
}

static TypeId listed_type(Checker *c, NodeId node, bool is_sequence)
{
    uint32_t base = c->store.stack.count;
    tree_each_child (child, c->tree, node) {
        push(c, is_sequence ? session(c, child, CAUSE_SEQUENCE) : read_operand(c, child));
    }
    return is_sequence ? make_balanced(&c->store, TYPE_SEQUENCE, base)
                       : make_tuple(&c->store, base);
}

TypeId read_type(Checker *c, NodeId node)
{
    node = node_bare(c->tree, node);
    switch (node_kind(c->tree, node)) {
    case NODE_BASIC_TYPE:
        return basic_type(c, node_begins_with(c->tree, node));
    case NODE_VOID_TYPE:
        return make_of(&c->store, TYPE_VOID, read_kind(c, node_last_child(node)), 0);
    case NODE_FUNCTION_TYPE:
        return function_type(c, node);
    case NODE_SEQUENCE_TYPE:
        return listed_type(c, node, true);
    case NODE_TUPLE_TYPE:
        return listed_type(c, node, false);
    case NODE_APPLIED_TYPE:
        return applied_type(c, node);
    case NODE_DUAL_TYPE:
        return make_dual(&c->store, session(c, node_last_child(node), CAUSE_DUALISED));
    case NODE_LIST_TYPE:
        return list_type(c, node);
    case NODE_MESSAGE_TYPE:
        return message_type(c, node);
    case NODE_CHOICE_TYPE:
        return choice_type(c, node);
    case NODE_ARROW_SECTION:
        return arrow_section(c, node);
    case NODE_FORALL_TYPE:
        return quantified_type(c, node, TYPE_FORALL);
    case NODE_EXISTS_TYPE:
        return quantified_type(c, node, TYPE_EXISTS);
    case NODE_OPERATOR_TYPE:
        return quantified_type(c, node, TYPE_OPERATOR);
    case NODE_TYPE_MESSAGE:
        return quantified_type(c, node, TYPE_EXCHANGE);
    default:
        return named_type(c, node);
    }
}
