#include "freest5/infer/type_names.h"

#include "base/components.h"
#include "freest5/infer/kinding.h"
#include "freest5/infer/multiplicities.h"
#include "freest5/infer/variables.h"
#include "freest5/infer/written.h"

/* Where a type or a kind signature is declared. */
typedef struct {
    const Member *member;
    NodeId first, node; /* its subtree */
} Place;

typedef struct {
    Place place;
    TypeId kind; /* as the sites of its first name have it */
    bool fixed;  /* one of its names has no sites in it, so none of them may change it */
} KindSignature;

typedef struct {
    Place place;
    uint32_t unknown;         /* of its result */
    TypeId result;            /* its kind, once it has its parameters */
    uint32_t first_parameter; /* among the kinds that its body sees */
} Declared;

typedef struct {
    Checker *c;
    Array(Declared) declared; /* by TypeName */
    Array(KindSignature) signatures;
    Indices parameters;
} Table;

static const Tree *move_to(Checker *c, Place place)
{
    move_to_member(c, place.member);
    return c->tree;
}

static Span declared_name(Place place)
{
    const Tree *tree = &place.member->module->tree;
    return node_span(tree, node_child(tree, place.node));
}

static void report_repeat(Checker *c, Span first, Span second, const char *what)
{
    if (first.source->built_in) {
        diagnose(c->diagnostics, SEVERITY_ERROR, second, "%s %s by the %s already",
                 span_quote(second).text, what, first.source->path);
    } else {
        diagnose(c->diagnostics, SEVERITY_ERROR, second, "%s %s twice", span_quote(second).text,
                 what);
        diagnose(c->diagnostics, SEVERITY_DETAIL, first, "this is the first time");
    }
}

/* Finding the names */

static void add_signature(Table *table, Place place)
{
    Checker *c = table->c;
    array_push(&table->signatures, (KindSignature){.place = place});
    for (NodeId name = place.first; name != node_last_child(place.node);
         name = node_next(c->tree, name)) {
        uint32_t earlier = look_up(&c->bindings, SPACE_KIND_SIGNATURE, node_name(c->tree, name));
        if (earlier != 0) {
            report_repeat(c, declared_name(table->signatures.items[earlier - 1].place),
                          place_of(c, name), "is given a kind");
        }
        bind_name(&c->bindings, SPACE_KIND_SIGNATURE, node_name(c->tree, name),
                  table->signatures.count);
    }
}

static void add_name(Table *table, Place place)
{
    Checker *c = table->c;
    TypeId earlier = look_up(&c->bindings, SPACE_TYPE, node_name(c->tree, place.first));
    if (earlier != 0) {
        report_repeat(
            c, declared_name(table->declared.items[term_at(&c->store, earlier)->value].place),
            declared_name(place), "is declared");
    }
    TypeId type = make(&c->store, (Type){.tag = TYPE_NAME, .value = c->store.names.count});
    array_push(&c->store.names, (TypeName){.type = type, .kind = THE_ERROR});
    array_push(&table->declared, (Declared){.place = place, .unknown = unknown_at(c, place.first)});
    bind_name(&c->bindings, SPACE_TYPE, node_name(c->tree, place.first), type);
}

static void find_names(Table *table, const Member *member)
{
    Place place = {member, 1, 0};
    const Tree *tree = move_to(table->c, place);
    tree_each_child (node, tree, 0) {
        place.node = node;
        if (node_kind(tree, node) == NODE_KIND_SIGNATURE) {
            add_signature(table, place);
        } else if (node_declares_type(tree, node)) {
            add_name(table, place);
        }
        place.first = node + 1;
    }
}

static void report_stray_signatures(const Table *table)
{
    Checker *c = table->c;
    array_each (at, &table->signatures) {
        Place place = table->signatures.items[at].place;
        const Tree *tree = move_to(c, place);
        for (NodeId name = place.first; name != node_last_child(place.node);
             name = node_next(tree, name)) {
            if (look_up(&c->bindings, SPACE_TYPE, node_name(tree, name)) == 0) {
                report_error(c, name, "%s has a kind, but no 'type' or 'data' declares it",
                             quote_of(c, name).text);
            }
        }
    }
}

/* Their kinds */

/* A signature that the outline has no sites for: it is in another file, or has other kinds than the
 * six. */
static TypeId read_fixed_signature(Table *table, Declared *declared, KindSignature *signature)
{
    Checker *c = table->c;
    move_to(c, signature->place);
    TypeId whole = read_kind(c, node_last_child(signature->place.node));
    const Tree *tree = move_to(c, declared->place);
    Unknown *unknowns = c->system->unknowns.items;
    Stay stay = signature->place.member == c->member ? STAYS_EXOTIC : STAYS_ELSEWHERE;
    unknowns[declared->unknown].stay = (uint8_t)stay;
    signature->fixed = true;
    TypeId rest = whole;
    each_parameter (binder, tree, declared->place.node) {
        unknowns[unknown_at(c, node_child(tree, binder))].stay = (uint8_t)stay;
        if (rest != THE_ERROR && tag_of(&c->store, rest) != TYPE_ARROW_KIND) {
            report_error(c, binder, "%s is one parameter more than the kind of %s has",
                         quote_of(c, binder).text, quote_of(c, declared->place.first).text);
            whole = rest = THE_ERROR;
        }
        TypeId kind = rest != THE_ERROR ? part_of(&c->store, rest, 0) : rest;
        rest = rest != THE_ERROR ? part_of(&c->store, rest, 1) : rest;
        if (binder_kind(tree, binder) != 0) {
            require_same_kind(c, read_kind(c, binder_kind(tree, binder)), kind, CAUSE_REBOUND,
                              binder);
        }
        array_push(&table->parameters, kind);
    }
    declared->result = rest;
    return whole;
}

/* The Prelude's results never change, and no message needs to name them. */
static TypeId read_sites(Table *table, Declared *declared, bool has_signature)
{
    Checker *c = table->c;
    const Site *site = site_of(c, declared->unknown);
    uint32_t base = c->store.stack.count;
    each_parameter (binder, c->tree, declared->place.node) {
        NodeId name = node_child(c->tree, binder);
        TypeId outer = has_signature ? kind_of_unknown(c, unknown_at(c, name))
                                     : read_binder_kind(c, binder, name);
        TypeId inner = outer;
        if (has_signature && binder_kind(c->tree, binder) != 0) {
            inner = kind_of_unknown(c, unknown_at(c, name) + 1);
            require_rebinding(c, inner, outer, binder);
        }
        array_push(&c->store.stack, outer);
        array_push(&table->parameters, inner);
    }
    TypeId whole = declared->result =
        c->tree->source->built_in
            ? constant_kind(site->written.in[MULTIPLICITY], site->written.in[PREKIND])
            : kind_of_unknown(c, declared->unknown);
    while (c->store.stack.count > base) {
        whole = make_of(&c->store, TYPE_ARROW_KIND, array_pop(&c->store.stack), whole);
    }
    return whole;
}

static TypeId read_name_kind(Table *table, Declared *declared)
{
    Checker *c = table->c;
    const Tree *tree = move_to(c, declared->place);
    uint32_t found =
        look_up(&c->bindings, SPACE_KIND_SIGNATURE, node_name(tree, declared->place.first));
    KindSignature *signature = found != 0 ? &table->signatures.items[found - 1] : NULL;
    if (signature != NULL &&
        (signature->place.member != c->member || site_of(c, declared->unknown)->exotic)) {
        return read_fixed_signature(table, declared, signature);
    }
    TypeId kind = read_sites(table, declared, signature != NULL);
    if (signature != NULL && signature->kind != 0) {
        require_same_kind(c, signature->kind, kind, CAUSE_SHARED,
                          node_last_child(signature->place.node));
    }
    if (signature != NULL) {
        signature->kind = kind;
    }
    return kind;
}

static void read_kinds(Table *table)
{
    for (uint32_t index = 1; index < table->declared.count; index++) {
        Declared *declared = &table->declared.items[index];
        declared->first_parameter = table->parameters.count;
        TypeId kind = read_name_kind(table, declared);
        table->c->store.names.items[index].kind = kind;
    }
    array_each (at, &table->signatures) {
        if (table->signatures.items[at].fixed) {
            leave_sites_alone(table->c, table->signatures.items[at].kind);
        }
    }
}

/* Their bodies */

static bool is_data(const Declared *declared)
{
    return node_kind(&declared->place.member->module->tree, declared->place.node) ==
           NODE_DATA_DECLARATION;
}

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
            c->system->unknowns.items[prekind->left].self_evident = true;
        }
    } else if (at->tag != TYPE_VARIABLE && (at->mask & ANY_VARIABLE)) {
        bool is_operand = at->tag != TYPE_APPLY && at->tag != TYPE_OPERATOR &&
                          at->tag != TYPE_ARROW && at->tag != TYPE_MESSAGE && at->tag != TYPE_DUAL;
        bool binds = at->tag == TYPE_FORALL || at->tag == TYPE_EXISTS || at->tag == TYPE_EXCHANGE;
        note_fields(c, at->part[0], is_operand && !binds);
        note_fields(c, at->part[1], is_operand);
    }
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
    TypeId whole = store->stack.count > end ? THE_UNRESTRICTED : kind_multiplicity(c, kind);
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
    const Tree *tree = move_to(c, declared->place);
    TypeId self = c->store.names.items[index].type;
    uint32_t scope = c->bindings.trail.count;
    uint32_t base = c->store.stack.count;
    bind_parameters(table, declared);
    if (is_data(declared)) {
        read_datatype(table, declared, self, base);
    } else {
        TypeId body = read_alias(table, declared, base);
        c->store.names.items[index].body = body;
        check_recursion(c, declared->place);
    }
    bindings_unwind(&c->bindings, scope);
    array_each (at, &c->arguments) {
        Typed constructor = c->arguments.items[at];
        uint32_t earlier = look_up(&c->bindings, SPACE_VALUE, node_name(tree, constructor.node));
        bind_constructor(c, constructor.node, constructor.type, self);
        if (earlier != 0) {
            report_repeat(c, c->variables.items[earlier].binding, array_last(&c->variables).binding,
                          "is declared");
        }
    }
    c->arguments.count = 0;
}

/* Their order */

/* For each name, those that its declaration mentions. Without `of_data`, a datatype has none and is
 * none: nothing looks inside one to compare it. */
static Lists find_mentions(const Table *table, bool of_data)
{
    Checker *c = table->c;
    Lists mentions = {0};
    lists_end(&mentions);
    for (uint32_t index = 1; index < table->declared.count; index++) {
        Place place = table->declared.items[index].place;
        const Tree *tree = &place.member->module->tree;
        bool counts = of_data || !is_data(&table->declared.items[index]);
        for (NodeId node = place.first; counts && node < place.node; node++) {
            TypeId type = node_kind(tree, node) == NODE_TYPE_NAME
                              ? look_up(&c->bindings, SPACE_TYPE, node_name(tree, node))
                              : 0;
            uint32_t other = term_at(&c->store, type)->value;
            if (type != 0 && (of_data || !is_data(&table->declared.items[other]))) {
                array_push(&mentions.items, other);
            }
        }
        lists_end(&mentions);
    }
    return mentions;
}

static bool has_binder(const Declared *declared)
{
    const Tree *tree = &declared->place.member->module->tree;
    for (NodeId node = declared->place.first; node < declared->place.node; node++) {
        NodeKind kind = node_kind(tree, node);
        if (kind == NODE_FORALL_TYPE || kind == NODE_EXISTS_TYPE || kind == NODE_TYPE_MESSAGE) {
            return !is_data(declared);
        }
    }
    return false;
}

/* To see that a recursive alias is C, the compiler looks through other aliases only if they have no
 * kind signature. The first of a group stands for all of it. */
static void add_reliance(const Table *table, uint32_t reliant, uint32_t relied_on)
{
    Reliance reliance = {table->declared.items[reliant].unknown,
                         table->declared.items[relied_on].unknown};
    if (reliant != relied_on && site_of(table->c, reliance.reliant)->state == SITE_OMITTED &&
        site_of(table->c, reliance.relied_on)->state == SITE_OMITTED) {
        array_push(&table->c->system->reliances, reliance);
    }
}

/* What a group of mutually recursive aliases has in common. */
static void survey_group(const Table *table, const Lists *mentions, const uint32_t *group,
                         uint32_t count)
{
    Store *store = &table->c->store;
    uint32_t mask = 0;
    uint32_t leader = group[0];
    bool recursive = count > 1;
    for (uint32_t at = 0; at < count; at++) {
        leader = site_of(table->c, table->declared.items[group[at]].unknown)->state == SITE_OMITTED
                     ? group[at]
                     : leader;
    }
    for (uint32_t at = 0; at < count; at++) {
        mask |= has_binder(&table->declared.items[group[at]]) ? HAS_BINDER : 0;
        for (uint32_t next = lists_start(mentions, group[at]);
             next < mentions->ends.items[group[at]]; next++) {
            uint32_t other = mentions->items.items[next];
            mask |= term_at(store, store->names.items[other].type)->mask;
            recursive |= other == group[at];
            add_reliance(table, leader, other);
        }
    }
    for (uint32_t at = 0; at < count; at++) {
        term_at(store, store->names.items[group[at]].type)->mask = mask;
        store->names.items[group[at]].recursive = recursive;
        table->c->system->unknowns.items[table->declared.items[group[at]].unknown].recursive =
            recursive;
        add_reliance(table, group[at], leader);
    }
}

/* A body comes after those that it mentions, since those decide which omitted kinds are arrows. */
static void read_bodies(const Table *table)
{
    Lists mentions = find_mentions(table, false);
    Lists groups = components_of(&mentions);
    array_each (group, &groups.ends) {
        uint32_t start = lists_start(&groups, group);
        if (groups.items.items[start] != 0) {
            survey_group(table, &mentions, groups.items.items + start,
                         groups.ends.items[group] - start);
        }
    }
    lists_free(&mentions);
    lists_free(&groups);
    mentions = find_mentions(table, true);
    groups = components_of(&mentions);
    array_each (at, &groups.items) {
        if (groups.items.items[at] != 0) {
            read_body(table, groups.items.items[at]);
        }
    }
    lists_free(&mentions);
    lists_free(&groups);
}

void declare_types(Checker *c, Member *const *members, uint32_t count)
{
    Table table = {.c = c};
    array_extend(&table.declared, 1);
    uint32_t errors = c->diagnostics->errors;
    for (uint32_t at = 0; at < count; at++) {
        find_names(&table, members[at]);
    }
    report_stray_signatures(&table);
    if (c->diagnostics->errors == errors) {
        read_kinds(&table);
        read_bodies(&table);
    }
    array_free(&table.declared);
    array_free(&table.signatures);
    array_free(&table.parameters);
}
