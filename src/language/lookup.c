#include "language/lookup.h"

#include "language/language.h"

static bool holds(Span span, uint32_t offset)
{
    return span.start <= offset && offset <= span.end;
}

/* The innermost node with that role that holds an offset, or 0. */
static NodeId node_around(const Tree *tree, uint32_t offset, NodeRole role)
{
    NodeId found = 0;
    for (NodeId node = node_child(tree, 0); node != 0;) {
        Span span = node_span(tree, node);
        if (span.start <= offset && offset < span.end) {
            found =
                language_of(tree->dialect)->role_of(node_kind(tree, node)) == role ? node : found;
            node = node_child(tree, node);
        } else {
            node = node_next(tree, node);
        }
    }
    return found;
}

static const Site *declared_type(const Outline *outline, Span name)
{
    array_each (at, &outline->sites) {
        const Site *site = &outline->sites.items[at];
        if (site_names_a_type(site) && spans_agree(site_name(site), name)) {
            return site;
        }
    }
    return NULL;
}

/* Of two binders in scope, the later is the inner. */
static const Site *binder_in(const Module *module, uint32_t declaration, Span name)
{
    const Outline *outline = &module->outline;
    for (uint32_t at = outline_sites_end(outline, declaration);
         at-- > outline->declarations.items[declaration].first_site;) {
        const Site *site = &outline->sites.items[at];
        if (!spans_agree(site_name(site), name) || site->name_start > name.start) {
            continue;
        }
        NodeId scope = node_around(&module->tree, site->name_start, NODE_IS_SCOPE);
        if (site->state == SITE_IMPLICIT || scope == 0 ||
            holds(node_span(&module->tree, scope), name.end)) {
            return site;
        }
    }
    return NULL;
}

/* A clause sees the outermost binders of its signature. */
static const Site *binder_of_signature(const Outline *outline, uint32_t signature, Span name)
{
    for (uint32_t at = outline->declarations.items[signature].first_site;
         at < outline_sites_end(outline, signature); at++) {
        if (spans_agree(site_name(&outline->sites.items[at]), name)) {
            return &outline->sites.items[at];
        }
    }
    return NULL;
}

static const Site *site_used(const Module *module, TokenId use)
{
    const Outline *outline = &module->outline;
    const Language *language = language_of(module->tree.dialect);
    Span name = token_span(&module->tree, use);
    const Site *site = declared_type(outline, name);
    for (uint32_t at = 0; site == NULL && at < outline->declarations.count; at++) {
        const Declaration *declaration = &outline->declarations.items[at];
        if (name.start < declaration->start || declaration->end < name.end) {
            continue;
        }
        site = binder_in(module, at, name);
        if (site == NULL && language->site_from_signature != NULL) {
            site = language->site_from_signature(module, use);
        } else if (site == NULL && declaration->leader != at) {
            site = binder_of_signature(outline, declaration->leader, name);
        }
    }
    return site;
}

const Site *module_site_at(const Module *module, uint32_t offset, Span *word)
{
    array_each (at, &module->outline.sites) {
        const Site *site = &module->outline.sites.items[at];
        *word = holds(site_name(site), offset) ? site_name(site) : site_place(site);
        if (holds(*word, offset)) {
            return site;
        }
    }
    array_each (at, &module->outline.declarations) { /* a kind signature names its type */
        const Declaration *declaration = &module->outline.declarations.items[at];
        *word = (Span){module->outline.source, declaration->name_start, declaration->name_end};
        if (holds(*word, offset)) {
            return declared_type(&module->outline, *word);
        }
    }
    if (module->outline.sites.count == 0) {
        return NULL;
    }
    NodeId use = node_around(&module->tree, offset, NODE_IS_USE_OF_A_TYPE);
    use = use != 0 || offset == 0 ? use
                                  : node_around(&module->tree, offset - 1, NODE_IS_USE_OF_A_TYPE);
    if (use == 0) {
        return NULL;
    }
    *word = token_span(&module->tree, node_last_token(&module->tree, use));
    return site_used(module, node_last_token(&module->tree, use));
}
