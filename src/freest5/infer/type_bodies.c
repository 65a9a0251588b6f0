#include "freest5/infer/type_bodies.h"

#include "freest5/infer/fitting.h"
#include "freest5/infer/kinding.h"
#include "freest5/infer/multiplicities.h"
#include "freest5/infer/releases.h"
#include "freest5/infer/type_order.h"
#include "freest5/infer/variables.h"
#include "freest5/infer/written.h"
#include "frontend/repeats.h"

/* Pushes the variables. */
static void bind_parameters(const Table *table, const Declared *declared)
{
    Checker *c = table->c;
    uint32_t next = declared->first_parameter;
    each_parameter (binder, c->tree, declared->place.node) {
        TypeId variable =
            bind_variable_of_kind(c, node_child(c->tree, binder), table->parameters.items[next++]);
        array_push(&c->store.stack, variable);
    }
}

static bool passes_own_parameters(const Tree *tree, NodeId declaration, NodeId name)
{
    NodeId argument = node_next(tree, name);
    each_parameter (binder, tree, declaration) {
        if (argument == 0 || node_kind(tree, node_bare(tree, argument)) != NODE_TYPE_VARIABLE ||
            node_name(tree, node_bare(tree, argument)) !=
                node_name(tree, node_child(tree, binder))) {
            return false;
        }
        argument = node_next(tree, argument);
    }
    return true;
}

static void check_recursion(Checker *c, Place place)
{
    const Tree *tree = c->tree;
    for (NodeId node = place.first; node < place.node; node++) {
        bool is_grouped = node_kind(tree, node + 1) == NODE_GROUP_TYPE;
        if (node_kind(tree, node) == NODE_TYPE_NAME &&
            node_name(tree, node) == node_name(tree, place.first) && !is_grouped &&
            !passes_own_parameters(tree, place.node, node)) {
            report_error(c, node, "a recursive type must pass itself exactly its own parameters");
        }
    }
}

/* CG-Rec: uses see the name's kind, so the body need only fit it. */
static TypeId read_alias(const Table *table, const Declared *declared, uint32_t base)
{
    Checker *c = table->c;
    NodeId node = node_last_child(declared->place.node);
    TypeId body = read_type(c, node);
    require_subkind(c, kind_of_type(c, body), declared->result, CAUSE_DEFINITION, node);
    while (c->store.stack.count > base) {
        body = make_of(&c->store, TYPE_OPERATOR, array_pop(&c->store.stack), body);
    }
    return body;
}

/* The compiler makes a parameter * if it is a field, or anywhere in one stands directly in a tuple,
 * a list, a sequence, a choice or a quantifier. */
static void note_fields(Checker *c, TypeId type, bool counts)
{
    const Type *at = term_at(&c->store, type);
    if (at->tag == TYPE_VARIABLE && counts) {
        const TermNode *prekind = &c->system->terms.items[kind_prekind(c, at->part[0])];
        if (prekind->form == FORM_VARIABLE &&
            site_of(c, prekind->left)->category == CATEGORY_PARAMETER) {
            clues_for(c->evidence, prekind->left)->always_unrestricted = true;
        }
    } else if (at->tag != TYPE_VARIABLE && (at->mask & ANY_VARIABLE)) {
        bool is_operand = at->tag != TYPE_APPLY && at->tag != TYPE_OPERATOR &&
                          at->tag != TYPE_ARROW && at->tag != TYPE_MESSAGE && at->tag != TYPE_DUAL;
        bool binds = at->tag == TYPE_FORALL || at->tag == TYPE_EXISTS || at->tag == TYPE_EXCHANGE;
        note_fields(c, at->part[0], is_operand && !binds);
        note_fields(c, at->part[1], is_operand);
    }
}

/* A constructor without fields, of a linear datatype, is a linear value, unless the new checker
 * gives it a `forall`. That only allows more, except where a datatype is made as linear as it can
 * be. */
static bool is_plain_constant(Checker *c)
{
    return c->member->declared_kinds ? depends_on(c, FEATURE_PLAIN_CONSTRUCTORS)
                                     : tree_has(c->tree, FEATURE_PLAIN_CONSTRUCTORS);
}

/* Its binders are the datatype's parameters, which are on the stack from `base` on. Its arrows turn
 * linear after its first linear field. */
static TypeId read_constructor(Checker *c, NodeId node, TypeId datatype, TypeId kind, uint32_t base)
{
    Store *store = &c->store;
    uint32_t end = store->stack.count;
    TypeId held = THE_UNRESTRICTED;
    tree_each_child (child, c->tree, node) {
        TypeId field = read_operand(c, child);
        multiplicity_require(c, multiplicity_of(c, field), kind_multiplicity(c, kind), CAUSE_FIELD,
                             place_of(c, child));
        note_fields(c, field, true);
        array_push(&store->stack, field);
        array_push(&store->stack, held);
        held = node_next(c->tree, child) != 0
                   ? multiplicity_join(c, held, multiplicity_of(c, field))
                   : held;
    }
    TypeId type = datatype;
    for (uint32_t at = base; at < end; at++) {
        type = make_of(store, TYPE_APPLY, type, store->stack.items[at]);
    }
    TypeId whole = store->stack.count > end || (end > base && is_plain_constant(c))
                       ? THE_UNRESTRICTED
                       : kind_multiplicity(c, kind);
    while (store->stack.count > end) {
        TypeId multiplicity = array_pop(&store->stack);
        type = make_function(store, TYPE_ARROW, array_pop(&store->stack), type, multiplicity);
    }
    while (end-- > base) {
        type = make_function(store, TYPE_FORALL, store->stack.items[end], type, whole);
    }
    return type;
}

/* CG-Rcd. The constructors wait among the arguments until the parameters are out of scope. */
static void read_datatype(const Table *table, const Declared *declared, TypeId datatype,
                          uint32_t base)
{
    Checker *c = table->c;
    kind_prekind(c, declared->result);
    require_subkind(c, constant_kind(UNRESTRICTED, TOP), declared->result, CAUSE_DATATYPE,
                    declared->place.first);
    tree_each_child (child, c->tree, declared->place.node) {
        if (node_kind(c->tree, child) == NODE_CONSTRUCTOR) {
            TypeId type = read_constructor(c, child, datatype, declared->result, base);
            array_push(&c->arguments, (Typed){type, child});
        }
    }
    c->store.stack.count = base;
}

static void read_body(const Table *table, uint32_t index)
{
    Checker *c = table->c;
    const Declared *declared = &table->declared.items[index];
    const Tree *tree = move_to_place(c, declared->place);
    TypeId self = c->store.names.items[index].type;
    uint32_t scope = c->bindings.trail.count;
    uint32_t base = c->store.stack.count;
    bind_parameters(table, declared);
    if (is_data(declared)) {
        read_datatype(table, declared, self, base);
    } else {
        alias_define(&c->store, index, read_alias(table, declared, base));
        check_recursion(c, declared->place);
    }
    bindings_unwind(&c->bindings, scope);
    array_each (at, &c->arguments) {
        Typed constructor = c->arguments.items[at];
        uint32_t earlier = look_up(&c->bindings, SPACE_VALUE, node_name(tree, constructor.node));
        bind_constructor(c, constructor.node, constructor.type, self);
        if (earlier != 0) {
            report_repeat(c->diagnostics, c->variables.items[earlier].binding,
                          array_last(&c->variables).binding, "declared");
            suspect_repeat(c, c->variables.items[earlier].binding);
        }
    }
    c->arguments.count = 0;
}

/* An alias that unfolds for ever is Void, and so has a kind that an equal type must agree on. */
static void look_for_voids(Store *store, uint32_t first)
{
    for (uint32_t index = first; index < store->names.count && store->unmarked == 0; index++) {
        TypeId body = store->names.items[index].recursive ? store->names.items[index].body : 0;
        while (tag_of(store, body) == TYPE_OPERATOR) {
            body = part_of(store, body, 1);
        }
        if (body != 0 && tag_of(store, head_of(store, body).type) == TYPE_VOID) {
            store->unmarked = HAS_BINDER;
        }
    }
}

/* A body comes after those that it mentions, since those decide which omitted kinds are arrows. */
void read_bodies(const Table *table)
{
    survey_aliases(table);
    Lists order = order_of_types(table);
    array_each (at, &order.items) {
        read_body(table, order.items.items[at]);
    }
    lists_free(&order);
    look_for_voids(&table->c->store, table->first_declared);
}
