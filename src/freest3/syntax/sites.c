#include "freest3/syntax/sites.h"

#include "frontend/keep.h"

typedef struct {
    Name name;
    uint32_t declaration;
} Mention;

/* While a signature is scanned, a name's note counts the binders of that name that are in scope,
 * plus one if the name has been seen free. */
typedef struct {
    Outline *outline;
    const Tree *tree;
    uint32_t *notes;
    Indices free_names;
    Array(Mention) signatures, clauses;
} Scan;

static Site new_site(const Scan *scan, Category category, SiteState state, Span name, uint32_t at)
{
    return (Site){
        .outline = scan->outline,
        .declaration = scan->outline->declarations.count - 1,
        .name_start = name.start,
        .name_end = name.end,
        .at = at,
        .end = at,
        .category = (uint8_t)category,
        .state = (uint8_t)state,
    };
}

/* A binder's category shows in the token before it, or else is that of a list of binders. */
static Category binder_category(const Scan *scan, NodeId binder)
{
    switch (node_preceded_by(scan->tree, binder)) {
    case TOKEN_DATA:
        return CATEGORY_DATA;
    case TOKEN_TYPE:
        return CATEGORY_TYPE;
    case TOKEN_REC:
        return CATEGORY_REC;
    case TOKEN_TYPE_LAMBDA:
        return CATEGORY_LAMBDA;
    case TOKEN_FORALL:
        return CATEGORY_FORALL;
    default:
        return array_last(&scan->outline->sites).category == CATEGORY_LAMBDA ? CATEGORY_LAMBDA
                                                                             : CATEGORY_FORALL;
    }
}

static void add_binder(Scan *scan, NodeId binder)
{
    const Tree *tree = scan->tree;
    Span name = token_span(tree, node_first_token(tree, binder));
    Site site = new_site(scan, binder_category(scan, binder), SITE_OMITTED, name, name.end);
    if (token_kind(tree, node_last_token(tree, binder)) == TOKEN_KIND) {
        Span kind = token_span(tree, node_last_token(tree, binder));
        site.state = SITE_WRITTEN;
        site.at = kind.start;
        site.end = kind.end;
        site.written = kind_from_spelling(span_text(kind));
    }
    array_push(&scan->outline->sites, site);
}

/* The compilers quantify only names that begin with a lower-case letter: not '_x', nor 'Δ'. */
static bool is_quantified(Span name)
{
    const unsigned char *text = (const unsigned char *)span_text(name);
    bool small_greek = (text[0] == 0xCE && text[1] >= 0xAC) || text[0] == 0xCF;
    return (text[0] >= 'a' && text[0] <= 'z') || small_greek;
}

static int compare_site_names(const void *left, const void *right)
{
    Span first = site_name(left);
    Span second = site_name(right);
    uint32_t shared =
        span_length(first) < span_length(second) ? span_length(first) : span_length(second);
    int order = memcmp(span_text(first), span_text(second), shared);
    return order != 0 ? order : compare_numbers(span_length(first), span_length(second));
}

static void note_variable(Scan *scan, NodeId variable, uint32_t type_start)
{
    Name name = node_name(scan->tree, variable);
    if (scan->notes[name] == 0 && is_quantified(node_span(scan->tree, variable))) {
        scan->notes[name] = 1;
        array_push(&scan->free_names, name);
        array_push(&scan->outline->sites, new_site(scan, CATEGORY_FORALL, SITE_IMPLICIT,
                                                   node_span(scan->tree, variable), type_start));
    }
}

/* The free variables of a signature, in alphabetical order, which callers' type arguments follow.
 * In storage order a binder comes before its scope, and the `forall` or `rec` after it. */
static void add_free_variables(Scan *scan, NodeId first, NodeId signature)
{
    const Tree *tree = scan->tree;
    uint32_t type_start = node_span(tree, node_last_child(signature)).start;
    for (NodeId node = first; node < signature; node++) {
        NodeKind kind = node_kind(tree, node);
        if (kind == NODE_TYPE_VARIABLE) {
            note_variable(scan, node, type_start);
        } else if (kind == NODE_BINDER) {
            scan->notes[node_name(tree, node)]++;
        } else if (kind == NODE_FORALL_TYPE || kind == NODE_REC_TYPE) {
            for (NodeId binder = node_child(tree, node); binder != node_last_child(node);
                 binder = node_next(tree, binder)) {
                scan->notes[node_name(tree, binder)]--;
            }
        }
    }
    uint32_t count = scan->free_names.count;
    if (count > 1) {
        qsort(&array_last(&scan->outline->sites) - (count - 1), count, sizeof(Site),
              compare_site_names);
    }
    for (uint32_t later = 1; later < count; later++) {
        scan->outline->sites.items[scan->outline->sites.count - later].joined = true;
    }
    while (scan->free_names.count > 0) {
        scan->notes[array_pop(&scan->free_names)] = 0;
    }
}

static void add_declaration(Scan *scan, NodeId first, NodeId declaration)
{
    const Tree *tree = scan->tree;
    Outline *outline = scan->outline;
    NodeId declared = node_declared_name(tree, declaration);
    Span whole = node_span(tree, declaration);
    Span name = {tree->source, whole.start, whole.start};
    if (declared != 0) {
        name = node_kind(tree, declared) == NODE_BINDER
                   ? token_span(tree, node_first_token(tree, declared))
                   : node_span(tree, declared);
    }
    uint32_t index = outline->declarations.count;
    array_push(&outline->declarations, (Declaration){whole.start, whole.end, name.start, name.end,
                                                     outline->sites.count, index, false, false});
    NodeKind kind = node_kind(tree, declaration);
    if (kind == NODE_SIGNATURE) {
        for (NodeId named = first; node_kind(tree, named) == NODE_NAME; named++) {
            array_push(&scan->signatures, (Mention){node_name(tree, named), index});
        }
        add_free_variables(scan, first, declaration);
    } else if (kind == NODE_CLAUSE || kind == NODE_INFIX_CLAUSE) {
        array_push(&scan->clauses, (Mention){node_name(tree, declared), index});
    }
    tree_each_of_kind (binder, tree, NODE_BINDER, first, declaration) {
        add_binder(scan, binder);
    }
}

/* Each name that has a signature gets, for a while, the note `index + 1`. */
static void link_clauses(const Scan *scan)
{
    array_each (at, &scan->signatures) {
        scan->notes[scan->signatures.items[at].name] = scan->signatures.items[at].declaration + 1;
    }
    array_each (at, &scan->clauses) {
        uint32_t note = scan->notes[scan->clauses.items[at].name];
        if (note > 0) {
            scan->outline->declarations.items[scan->clauses.items[at].declaration].leader =
                note - 1;
        }
    }
    array_each (at, &scan->signatures) {
        scan->notes[scan->signatures.items[at].name] = 0;
    }
}

void sites_outline(Outline *outline, const Tree *tree, uint32_t *notes)
{
    Scan scan = {.outline = outline, .tree = tree};
    scan.notes = notes;
    NodeId first = 1;
    tree_each_child (declaration, tree, 0) {
        add_declaration(&scan, first, declaration);
        first = declaration + 1;
    }
    link_clauses(&scan);
    array_free(&scan.free_names);
    array_free(&scan.signatures);
    array_free(&scan.clauses);
    mark_kept(outline, &tree->keep_comments);
    outline->habits = habits_of(outline, tree);
    outline->spell = spell_annotations;
}
