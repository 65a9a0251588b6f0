#include "freest5/infer/layers.h"

#include "freest5/infer/site_kinds.h"

static bool is_proper_for_good(const Checker *c, TypeId kind)
{
    return tag_of(&c->store, kind) == TYPE_PROPER_KIND && !is_undecided(c, kind);
}

/* The end of each program goes through what is left, so a layer takes out what it has settled. */
static void drop_settled(Checker *c, Layer below)
{
    uint32_t kept = below.undecided;
    for (uint32_t at = kept; at < c->undecided.count; at++) {
        Demand pair = c->undecided.items[kept] = c->undecided.items[at];
        kept += !is_proper_for_good(c, pair.type) || !is_proper_for_good(c, pair.kind);
    }
    c->undecided.count = kept;
    kept = c->in_scope.count;
    while (kept > 0 && c->in_scope.items[kept - 1] >= below.variables) {
        kept--;
    }
    for (uint32_t at = kept; at < c->in_scope.count; at++) {
        c->in_scope.items[kept] = c->in_scope.items[at];
        kept += !c->usage.tallies.items[c->in_scope.items[at]].used;
    }
    c->in_scope.count = kept;
}

void layers_add(Layers *layers, Table *table, uint32_t members)
{
    Checker *c = table->c;
    if (c->shows_metas || c->has_lasting_metas || c->untyped.source != NULL ||
        store_is_overwhelmed(&c->store)) {
        return;
    }
    if (layers->count > 0) {
        drop_settled(c, array_last(layers));
    }
    array_push(layers,
               (Layer){members, store_keep(&c->store), c->bindings.trail.count, c->variables.count,
                       c->usage.trail.count, c->signatures.count, c->built_ins_read.count,
                       c->undecided.count, table->signatures.count, table->parameters.count,
                       c->after_mutual, c->repeats_free, c->looks_for_clashes, c->has_type_errors});
}

/* A value that one program has required to be unrestricted stays so, since all have one system. */
static void return_values(Checker *c, Layer layer)
{
    while (c->built_ins_read.count > layer.built_ins_read) {
        BuiltInRead read = array_pop(&c->built_ins_read);
        c->variables.items[read.variable] = (Variable){.unread = read.signature};
    }
    while (c->usage.trail.count > layer.uses) {
        c->usage.tallies.items[array_pop(&c->usage.trail)].used = false;
    }
    while (c->in_scope.count > 0 && array_last(&c->in_scope) >= layer.variables) {
        c->in_scope.count--;
    }
    c->usage.tallies.count = c->variables.count = layer.variables;
    c->signatures.count = layer.signatures;
}

uint32_t layers_return(Layers *layers, Table *table, uint32_t members)
{
    while (array_last(layers).members > members) {
        layers->count--;
    }
    Checker *c = table->c;
    Layer layer = array_last(layers);
    store_return(&c->store, layer.store);
    bindings_unwind(&c->bindings, layer.bindings);
    return_values(c, layer);
    table->declared.count = c->store.names.count;
    table->signatures.count = layer.kind_signatures;
    table->parameters.count = layer.parameters;
    c->namesakes_end =
        c->namesakes_end < c->store.names.count ? c->namesakes_end : c->store.names.count;
    c->undecided.count = layer.undecided;
    c->multiplicities.count = c->demands.count = c->inequalities.count = c->usage.limits.count = 0;
    c->after_mutual = layer.after_mutual;
    c->repeats_free = layer.repeats_free;
    c->looks_for_clashes = layer.looks_for_clashes;
    c->has_type_errors = layer.has_type_errors;
    c->has_huge_kind = c->has_lasting_metas = c->shows_metas = false;
    c->untyped = (Span){0};
    return layer.members;
}

/* Where layers may end */

bool signs_earlier_type(const Checker *c, Member *const *members, uint32_t count)
{
    bool signs = false;
    for (uint32_t at = 0; c->store.names.count > 1 && at < count; at++) {
        const Tree *tree = &members[at]->module->tree;
        tree_each_child (node, tree, 0) {
            for (NodeId name = node_kind(tree, node) == NODE_KIND_SIGNATURE ? node_child(tree, node)
                                                                            : 0;
                 name != 0 && name != node_last_child(node); name = node_next(tree, name)) {
                signs |= look_up(&c->bindings, SPACE_TYPE, node_name(tree, name)) != 0;
            }
        }
    }
    return signs;
}

static void mark_declared(const Tree *tree, uint32_t *marks, uint32_t mark)
{
    tree_each_child (node, tree, 0) {
        if (node_kind(tree, node) != NODE_KIND_SIGNATURE && !node_declares_type(tree, node)) {
            continue;
        }
        tree_each_child (child, tree, node) {
            if (node_kind(tree, child) == NODE_NAME || node_kind(tree, child) == NODE_CONSTRUCTOR) {
                marks[node_name(tree, child)] = mark;
            }
        }
    }
}

Indices find_layer_ends(const Checker *c, Member *const *members, uint32_t count)
{
    uint32_t *last_declarer = c->bindings.lexicon->scratch.items;
    for (uint32_t at = 0; at < count; at++) {
        mark_declared(&members[at]->module->tree, last_declarer, at);
    }
    Indices ends = {0};
    for (uint32_t at = 0, needed = 0; at + 1 < count; at++) {
        const Tree *tree = &members[at]->module->tree;
        array_each (node, &tree->nodes) {
            NodeKind kind = node_kind(tree, node);
            if ((kind == NODE_NAME || kind == NODE_TYPE_NAME || kind == NODE_VARIABLE ||
                 kind == NODE_CONSTRUCTOR_PATTERN) &&
                last_declarer[node_name(tree, node)] > needed) {
                needed = last_declarer[node_name(tree, node)];
            }
        }
        if (needed <= at) {
            array_push(&ends, at + 1);
        }
    }
    for (uint32_t at = 0; at < count; at++) {
        mark_declared(&members[at]->module->tree, last_declarer, 0);
    }
    return ends;
}
