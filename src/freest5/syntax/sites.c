#include "freest5/syntax/sites.h"

#include "freest5/syntax/free_variables.h"
#include "freest5/syntax/syntax.h"
#include "frontend/habits.h"
#include "frontend/keep.h"

typedef struct {
    Outline *outline;
    const Tree *tree;
    const Lines *lines;
    uint32_t *notes;
    uint32_t declaration;
    FreeVariables free;
    Names opened; /* the type variables that patterns at the top level have bound so far */
    Names spelt;  /* the kind signatures that some site has already */
    uint32_t binder_votes[SPACING_COUNT], signature_votes[SPACING_COUNT];
} Scan;

/* An omitted site, whose name new text would replace. */
static Site *add_site(Scan *scan, Category category, NodeId name)
{
    Span span = node_span(scan->tree, name);
    array_push(&scan->outline->sites, (Site){
                                          .outline = scan->outline,
                                          .declaration = scan->declaration,
                                          .name_start = span.start,
                                          .name_end = span.end,
                                          .at = span.start,
                                          .end = span.end,
                                          .category = (uint8_t)category,
                                          .state = SITE_OMITTED,
                                      });
    return &array_last(&scan->outline->sites);
}

static void set_written(const Scan *scan, Site *site, NodeId kind)
{
    Span span = node_span(scan->tree, kind);
    site->state = SITE_WRITTEN;
    site->at = span.start;
    site->end = span.end;
    site->exotic = !written_kind_is_plain(scan->tree, kind, &site->written);
    site->stay = site->exotic ? STAYS_EXOTIC : MAY_MOVE;
}

static void vote(const Scan *scan, uint32_t *votes, NodeId kind)
{
    const Tree *tree = scan->tree;
    uint32_t name_end = token_span(tree, node_first_token(tree, kind) - 2).end;
    votes[spacing_of(tree->source->text, name_end, node_start(tree, kind))]++;
}

static void add_binder(Scan *scan, Category category, NodeId binder, bool in_stub)
{
    const Tree *tree = scan->tree;
    NodeId kind = binder_kind(tree, binder);
    for (NodeId name = node_child(tree, binder); name != kind; name = node_next(tree, name)) {
        Site *site = add_site(scan, category, name);
        if (kind != 0) {
            set_written(scan, site, kind);
            site->repeats = name != node_child(tree, binder);
        }
        if (site->stay == MAY_MOVE) {
            site->stay = kind != 0 && in_stub                                       ? STAYS_STUB
                         : layout_pins(scan->lines, node_first_token(tree, binder)) ? STAYS_LAYOUT
                                                                                    : MAY_MOVE;
        }
    }
    if (kind != 0) {
        vote(scan, scan->binder_votes, kind);
    }
}

/* A binder's parent comes after it and all its later siblings. */
static NodeId parent_of(const Tree *tree, NodeId node)
{
    while (node_next(tree, node) != 0) {
        node = node_next(tree, node);
    }
    return node + 1;
}

static Category binder_category(const Tree *tree, NodeId parent)
{
    switch (node_kind(tree, parent)) {
    case NODE_FORALL_TYPE:
        return CATEGORY_FORALL;
    case NODE_EXISTS_TYPE:
        return CATEGORY_EXISTS;
    case NODE_OPERATOR_TYPE:
        return CATEGORY_OPERATOR;
    case NODE_TYPE_MESSAGE:
        return node_begins_with(tree, parent) == TOKEN_BANG ? CATEGORY_SEND : CATEGORY_RECEIVE;
    case NODE_TYPE_PARAMETER:
        return node_kind(tree, parent_of(tree, parent)) == NODE_LAMBDA ? CATEGORY_LAMBDA
                                                                       : CATEGORY_PATTERN;
    default:
        return CATEGORY_PATTERN;
    }
}

static void add_binders(Scan *scan, NodeId first, Item item)
{
    const Tree *tree = scan->tree;
    NodeId sibling = 0; /* of the last binder, which then has the same category */
    Category category = CATEGORY_FORALL;
    tree_each_of_kind (binder, tree, NODE_BINDER, first, item.node) {
        category = binder == sibling ? category : binder_category(tree, parent_of(tree, binder));
        sibling = node_next(tree, binder);
        add_binder(scan, category, binder, item.is_stub);
    }
}

static void note_opened(Scan *scan, Item binding)
{
    const Tree *tree = scan->tree;
    tree_each_of_kind (binder, tree, NODE_BINDER, binding.first, node_child(tree, binding.node)) {
        Name name = node_name(tree, node_child(tree, binder));
        names_add(&scan->opened, &name, sizeof name);
    }
}

static bool is_opened(const Scan *scan, NodeId variable)
{
    Name name = node_name(scan->tree, variable);
    Name found = 0;
    return scan->opened.slot_count > 0 &&
           names_find(&scan->opened, (const char *)&name, sizeof name, &found);
}

/* The `forall` that a run writes must bind the free multiplicities too. */
static void add_free_variables(Scan *scan, Item signature)
{
    const Tree *tree = scan->tree;
    const FreeVariables *free = &scan->free;
    free_variables_find(&scan->free, tree, signature.node, scan->notes);
    scan->outline->declarations.items[scan->declaration].is_closed =
        free->types.count + free->multiplicities.count == 0;
    bool any = false;
    array_each (at, &free->types) {
        if (!is_opened(scan, free->types.items[at])) {
            Site *site = add_site(scan, CATEGORY_FORALL, free->types.items[at]);
            site->state = SITE_IMPLICIT;
            site->at = site->end = node_start(tree, node_last_child(signature.node));
            site->joined = any;
            any = true;
        }
    }
    for (uint32_t at = 0; any && at < free->multiplicities.count; at++) {
        Span name = node_span(tree, free->multiplicities.items[at]);
        array_push(&scan->outline->companions,
                   (Companion){scan->declaration, name.start, name.end});
    }
}

/* Declared types */

static void add_unsigned_type(Scan *scan, Category category, NodeId declaration)
{
    const Tree *tree = scan->tree;
    Site *result = add_site(scan, category, node_child(tree, declaration));
    result->at = result->end = node_start(tree, declaration);
    each_parameter (binder, tree, declaration) {
        add_binder(scan, CATEGORY_PARAMETER, binder, false);
        array_last(&scan->outline->sites).joined = true;
    }
}

/* A signature's kinds are sites only if each parameter and the result have one of the six. */
static bool is_plain_signature(const Tree *tree, NodeId declaration, NodeId kind, NodeId *result)
{
    KindParts parts = {kind, false};
    Kind plain;
    each_parameter (binder, tree, declaration) {
        NodeId part = kind_parts_parameter(tree, &parts);
        NodeId beside = binder_kind(tree, binder);
        if (part == 0 || !written_kind_is_plain(tree, part, &plain) ||
            (beside != 0 && !written_kind_is_plain(tree, beside, &plain))) {
            return false;
        }
    }
    *result = kind_parts_result(tree, &parts);
    return *result != 0 && written_kind_is_plain(tree, *result, &plain);
}

static void add_signed_type(Scan *scan, Category category, Item item)
{
    const Tree *tree = scan->tree;
    NodeId kind = node_last_child(item.signature);
    NodeId result = 0;
    bool plain = is_plain_signature(tree, item.node, kind, &result);
    bool repeats =
        node_child_count(tree, item.signature) > 2 && !names_add(&scan->spelt, &kind, sizeof kind);
    uint32_t first = scan->outline->sites.count;
    KindParts parts = {kind, false};
    set_written(scan, add_site(scan, category, node_child(tree, item.node)), plain ? result : kind);
    array_last(&scan->outline->sites).repeats = repeats;
    each_parameter (binder, tree, item.node) {
        Site *site = add_site(scan, CATEGORY_PARAMETER, node_child(tree, binder));
        set_written(scan, site, plain ? kind_parts_parameter(tree, &parts) : kind);
        site->repeats = repeats;
        if (plain && binder_kind(tree, binder) != 0) {
            add_binder(scan, CATEGORY_PARAMETER, binder, false);
        }
    }
    for (uint32_t at = first; !plain && at < scan->outline->sites.count; at++) {
        scan->outline->sites.items[at].exotic = true;
        scan->outline->sites.items[at].stay = STAYS_EXOTIC;
    }
}

/* Returns the first node after the parameters. */
static NodeId add_type(Scan *scan, Item item)
{
    const Tree *tree = scan->tree;
    Category category =
        node_kind(tree, item.node) == NODE_DATA_DECLARATION ? CATEGORY_DATA : CATEGORY_TYPE;
    if (item.signature != 0) {
        add_signed_type(scan, category, item);
    } else {
        add_unsigned_type(scan, category, item.node);
    }
    NodeId last = item.first;
    each_parameter (binder, tree, item.node) {
        last = binder;
    }
    return last + 1;
}

void outline_make(Outline *outline, const Tree *tree, const Lines *lines, uint32_t *notes)
{
    Scan scan = {.outline = outline, .tree = tree, .lines = lines};
    scan.notes = notes;
    Items items = declarations_list(outline, tree, notes);
    for (; scan.declaration < items.count; scan.declaration++) {
        Item item = items.items[scan.declaration];
        outline->declarations.items[scan.declaration].first_site = outline->sites.count;
        if (node_kind(tree, item.node) == NODE_SIGNATURE) {
            add_free_variables(&scan, item);
        } else if (node_kind(tree, item.node) == NODE_KIND_SIGNATURE) {
            vote(&scan, scan.signature_votes, node_last_child(item.node));
        }
        add_binders(&scan, node_declares_type(tree, item.node) ? add_type(&scan, item) : item.first,
                    item);
        if (node_kind(tree, item.node) == NODE_BINDING) {
            note_opened(&scan, item);
        }
    }
    mark_kept(outline, &tree->keep_comments);
    outline->habits.binder_colon = commonest_colon(scan.binder_votes, SPACED_BOTH);
    outline->habits.declaration_colon = commonest_colon(scan.signature_votes, SPACED_BOTH);
    outline->spell = spell_kinds;
    array_free(&items);
    free_variables_free(&scan.free);
    names_free(&scan.spelt);
    names_free(&scan.opened);
}
