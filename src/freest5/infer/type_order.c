#include "freest5/infer/type_order.h"

#include "freest5/infer/written.h"

/* For each new name, those that its declaration mentions. Without `of_data`, a datatype has none
 * and is none: nothing looks inside one to compare it. */
static Lists find_mentions(const Table *table, bool of_data)
{
    Checker *c = table->c;
    Lists mentions = {0};
    for (uint32_t index = table->first_declared; index < table->declared.count; index++) {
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

/* The groups of new names that mention one another. Earlier names mention none of them. */
static Lists find_groups(const Table *table, const Lists *mentions)
{
    Lists edges = {0};
    array_each (name, &mentions->ends) {
        for (uint32_t at = lists_start(mentions, name); at < mentions->ends.items[name]; at++) {
            if (mentions->items.items[at] >= table->first_declared) {
                array_push(&edges.items, mentions->items.items[at] - table->first_declared);
            }
        }
        lists_end(&edges);
    }
    Lists groups = components_of(&edges);
    array_each (at, &groups.items) {
        groups.items.items[at] += table->first_declared;
    }
    lists_free(&edges);
    return groups;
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

/* Whether a parameter is mentioned only where the alias passes it to itself. */
static bool has_idle_parameter(const Checker *c, const Declared *declared)
{
    const Tree *tree = &declared->place.member->module->tree;
    Place place = declared->place;
    if (is_data(declared) || node_next(tree, place.first) == node_last_child(place.node)) {
        return false;
    }
    uint32_t *mentions = c->bindings.lexicon->scratch.items;
    for (NodeId node = place.first; node < place.node; node++) {
        NodeKind kind = node_kind(tree, node);
        mentions[node_name(tree, node)] += kind == NODE_TYPE_VARIABLE || kind == NODE_TYPE_NAME;
    }
    bool has = false;
    each_parameter (binder, tree, place.node) {
        has |= mentions[node_name(tree, node_child(tree, binder))] <=
               mentions[node_name(tree, place.first)];
    }
    for (NodeId node = place.first; node < place.node; node++) {
        mentions[node_name(tree, node)] = 0;
    }
    return has;
}

/* To see that a recursive alias is C, the compiler looks through other aliases only if they have no
 * kind signature. The first of a group stands for all of it. */
static void add_reliance(const Table *table, uint32_t reliant, uint32_t relied_on)
{
    Reliance reliance = {table->declared.items[reliant].unknown,
                         table->declared.items[relied_on].unknown};
    if (reliant != relied_on && site_of(table->c, reliance.reliant)->state == SITE_OMITTED &&
        site_of(table->c, reliance.relied_on)->state == SITE_OMITTED) {
        array_push(&table->c->evidence->reliances, reliance);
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
    bool may_ignore = count > 1;
    for (uint32_t at = 0; at < count; at++) {
        leader = site_of(table->c, table->declared.items[group[at]].unknown)->state == SITE_OMITTED
                     ? group[at]
                     : leader;
    }
    for (uint32_t at = 0; at < count; at++) {
        mask |= has_binder(&table->declared.items[group[at]]) ? HAS_BINDER : 0;
        may_ignore |= has_idle_parameter(table->c, &table->declared.items[group[at]]);
        uint32_t list = group[at] - table->first_declared;
        for (uint32_t next = lists_start(mentions, list); next < mentions->ends.items[list];
             next++) {
            uint32_t other = mentions->items.items[next];
            mask |= term_at(store, store->names.items[other].type)->mask;
            may_ignore |= store->names.items[other].may_ignore;
            recursive |= other == group[at];
            add_reliance(table, leader, other);
        }
    }
    for (uint32_t at = 0; at < count; at++) {
        term_at(store, store->names.items[group[at]].type)->mask = mask;
        store->names.items[group[at]].recursive = recursive;
        store->names.items[group[at]].may_ignore = may_ignore;
        clues_for(table->c->evidence, table->declared.items[group[at]].unknown)->recursive =
            recursive;
        add_reliance(table, group[at], leader);
    }
}

void survey_aliases(const Table *table)
{
    Lists mentions = find_mentions(table, false);
    Lists groups = find_groups(table, &mentions);
    array_each (group, &groups.ends) {
        uint32_t start = lists_start(&groups, group);
        survey_group(table, &mentions, groups.items.items + start,
                     groups.ends.items[group] - start);
    }
    lists_free(&mentions);
    lists_free(&groups);
}

Lists order_of_types(const Table *table)
{
    Lists mentions = find_mentions(table, true);
    Lists groups = find_groups(table, &mentions);
    lists_free(&mentions);
    return groups;
}
