/* The declarations of an outline, and the signature that each belongs to. */
#include "freest5/syntax/sites.h"

typedef struct {
    Outline *outline;
    const Tree *tree;
    uint32_t *notes; /* by Name: the item of its signature, plus one */
    Items items;
} Listing;

/* A definition whose whole body is `undefined` or `undefined @T`. */
static bool is_stub(const Tree *tree, NodeId node)
{
    if (node_kind(tree, node) != NODE_BINDING && !node_is_clause(tree, node)) {
        return false;
    }
    NodeId body = node_last_child(node);
    if (node_kind(tree, body) == NODE_APPLICATION &&
        node_kind(tree, node_next(tree, node_child(tree, body))) == NODE_TYPE_ARGUMENT) {
        body = node_child(tree, body);
    }
    return node_kind(tree, body) == NODE_VARIABLE && node_name(tree, body) == NAME_UNDEFINED;
}

static void add_item(Listing *listing, NodeId first, NodeId node)
{
    const Tree *tree = listing->tree;
    Span whole = node_span(tree, node);
    NodeId declared = declaration_name(tree, node);
    Span name = declared != 0 ? node_span(tree, declared)
                : node_kind(tree, node) == NODE_BINDING
                    ? node_span(tree, node_child(tree, node))
                    : (Span){tree->source, whole.start, whole.start};
    array_push(&listing->outline->declarations,
               (Declaration){whole.start, whole.end, name.start, name.end, 0, listing->items.count,
                             false, false});
    array_push(&listing->items, (Item){first, node, 0, is_stub(tree, node)});
}

/* Sets the notes of the names that each signature of one sort gives a type or a kind. */
static void note_signatures(Listing *listing, uint32_t first, uint32_t end, NodeKind sort,
                            bool clear)
{
    const Tree *tree = listing->tree;
    for (uint32_t at = first; at < end; at++) {
        Item item = listing->items.items[at];
        for (NodeId name = item.first;
             node_kind(tree, item.node) == sort && name != node_last_child(item.node);
             name = node_next(tree, name)) {
            listing->notes[node_name(tree, name)] = clear ? 0 : at + 1;
        }
    }
}

/* A value may hide an earlier one, so a definition belongs to the latest signature of its name. */
static void link_to_signatures(Listing *listing, uint32_t first)
{
    const Tree *tree = listing->tree;
    for (uint32_t at = first; at < listing->items.count; at++) {
        Item *item = &listing->items.items[at];
        NodeId name = declaration_name(tree, item->node);
        uint32_t note = name != 0 ? listing->notes[node_name(tree, name)] : 0;
        if (note != 0 && node_kind(tree, item->node) != NODE_SIGNATURE) {
            listing->outline->declarations.items[at].leader = note - 1;
            listing->items.items[note - 1].is_stub |= item->is_stub;
            item->signature = listing->items.items[note - 1].node;
        }
    }
}

Items declarations_list(Outline *outline, const Tree *tree, uint32_t *notes)
{
    Listing listing = {.outline = outline, .tree = tree};
    listing.notes = notes;
    NodeId first = 1;
    tree_each_child (declaration, tree, 0) {
        uint32_t first_item = listing.items.count;
        if (node_kind(tree, declaration) != NODE_MUTUAL) {
            add_item(&listing, first, declaration);
        } else {
            tree_each_child (part, tree, declaration) {
                add_item(&listing, first, part);
                first = part + 1;
            }
        }
        first = declaration + 1;
        note_signatures(&listing, first_item, listing.items.count, NODE_SIGNATURE, false);
        link_to_signatures(&listing, first_item);
    }
    note_signatures(&listing, 0, listing.items.count, NODE_SIGNATURE, true);

    /* A kind signature may stand anywhere. */
    note_signatures(&listing, 0, listing.items.count, NODE_KIND_SIGNATURE, false);
    link_to_signatures(&listing, 0);
    note_signatures(&listing, 0, listing.items.count, NODE_KIND_SIGNATURE, true);
    return listing.items;
}
