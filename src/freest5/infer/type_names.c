#include "freest5/infer/type_names.h"

#include "freest5/infer/fitting.h"
#include "freest5/infer/misspelling.h"
#include "freest5/infer/releases.h"
#include "freest5/infer/site_kinds.h"
#include "freest5/infer/type_bodies.h"
#include "freest5/infer/written.h"
#include "frontend/repeats.h"

static Span declared_name(Place place)
{
    const Tree *tree = &place.member->module->tree;
    return node_span(tree, node_child(tree, place.node));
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
            Span first = declared_name(table->signatures.items[earlier - 1].place);
            report_repeat(c->diagnostics, first, place_of(c, name), "given a kind");
            suspect_repeat(c, first);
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
        Span first = declared_name(table->declared.items[term_at(&c->store, earlier)->value].place);
        report_repeat(c->diagnostics, first, declared_name(place), "declared");
        suspect_repeat(c, first);
    }
    TypeId type = make(&c->store, (Type){.tag = TYPE_NAME, .value = c->store.names.count});
    array_push(
        &c->store.names,
        (TypeName){.name = node_name(c->tree, place.first), .type = type, .kind = THE_ERROR});
    array_push(&table->declared, (Declared){.place = place, .unknown = unknown_at(c, place.first)});
    bind_name(&c->bindings, SPACE_TYPE, node_name(c->tree, place.first), type);
}

static void find_names(Table *table, const Member *member)
{
    Place place = {member, 1, 0};
    const Tree *tree = move_to_place(table->c, place);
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
    for (uint32_t at = table->first_signature; at < table->signatures.count; at++) {
        Place place = table->signatures.items[at].place;
        const Tree *tree = move_to_place(c, place);
        for (NodeId name = place.first; name != node_last_child(place.node);
             name = node_next(tree, name)) {
            if (look_up(&c->bindings, SPACE_TYPE, node_name(tree, name)) == 0) {
                report_error(c, name, "%s has a kind, but no 'type' or 'data' declares it",
                             quote_of(c, name).text);
                suggest_from(c, SPACE_TYPE, node_first_token(tree, name));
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
    move_to_place(c, signature->place);
    TypeId whole = read_kind(c, node_last_child(signature->place.node));
    const Tree *tree = move_to_place(c, declared->place);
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

/* The Prelude's written results never change, and no message needs to name them. */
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
        c->tree->source->built_in && site->state == SITE_WRITTEN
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
    const Tree *tree = move_to_place(c, declared->place);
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
    for (uint32_t index = table->first_declared; index < table->declared.count; index++) {
        Declared *declared = &table->declared.items[index];
        declared->first_parameter = table->parameters.count;
        TypeId kind = read_name_kind(table, declared);
        table->c->store.names.items[index].kind = kind;
    }
    for (uint32_t at = table->first_signature; at < table->signatures.count; at++) {
        if (table->signatures.items[at].fixed) {
            leave_sites_alone(table->c, table->signatures.items[at].kind);
        }
    }
}

void declare_types(Table *table, Member *const *members, uint32_t count)
{
    const Diagnostics *diagnostics = table->c->diagnostics;
    uint32_t errors = diagnostics->errors;
    table->first_declared = table->declared.count;
    table->first_signature = table->signatures.count;
    for (uint32_t at = 0; at < count; at++) {
        find_names(table, members[at]);
    }
    report_stray_signatures(table);
    if (diagnostics->errors == errors) {
        read_kinds(table);
        read_bodies(table);
    }
    table->c->has_type_errors = diagnostics->errors > errors;
}
