/* Whether a new text differs from the old in annotations alone. It trusts no edit. */
#include "freest3/syntax/syntax.h"

/* The trees */

static bool same_node(const Tree *before, NodeId old, const Tree *after, NodeId new)
{
    NodeKind kind = node_kind(before, old);
    if (kind != node_kind(after, new)) {
        return false;
    }
    /* A new `forall` takes the place of the type that it encloses as the signature's child. */
    return node_child_count(before, old) == node_child_count(after, new) &&
           (kind == NODE_SIGNATURE || node_name(before, old) == node_name(after, new));
}

/* In storage order, a new `forall` shows as binders before a signature's type, and as one more
 * node after it. Node kinds and child counts in that order determine the tree. */
static bool same_trees(const Tree *before, const Tree *after)
{
    NodeId old = 1;
    NodeId new = 1;
    NodeId old_declaration = node_child(before, 0);
    tree_each_child (declaration, after, 0) {
        if (old_declaration == 0 || declaration - new < old_declaration - old) {
            return false;
        }
        uint32_t extra = (declaration - new) - (old_declaration - old);
        NodeId forall = extra > 0 ? node_last_child(declaration) : 0;
        if (extra > 0 && (node_kind(after, declaration) != NODE_SIGNATURE ||
                          node_kind(after, forall) != NODE_FORALL_TYPE ||
                          node_child_count(after, forall) != extra)) {
            return false;
        }
        for (; new <= declaration; new ++) {
            bool added =
                extra > 0 && (new == forall || new - node_child(after, forall) < extra - 1);
            if (!added && !same_node(before, old++, after, new)) {
                return false;
            }
        }
        old_declaration = node_next(before, old_declaration);
    }
    return old_declaration == 0;
}

/* The bytes */

/* A place in each text. Up to there they agree. */
typedef struct {
    const Source *before, *after;
    uint32_t old, new;
} Comparison;

static bool agree_until(Comparison *it, uint32_t old_end)
{
    uint32_t length = old_end - it->old;
    bool same = length <= it->after->length - it->new &&memcmp(it->before->text + it->old,
                                                               it->after->text + it->new, length) ==
                0;
    it->old += length;
    it->new += length;
    return same;
}

static bool skip(Comparison *it, const char *text, size_t length)
{
    bool there = strncmp(it->after->text + it->new, text, length) == 0;
    it->new += there ? (uint32_t)length : 0;
    return there;
}

static bool skip_keyword(Comparison *it, const char *word)
{
    bool there = skip(it, word, strlen(word));
    skip(it, " ", 1);
    return there;
}

/* What follows a name: a colon and the site's kind, if it has one. */
static bool skip_annotation(Comparison *it, const Site *site)
{
    if (site->state != SITE_WRITTEN) {
        return true;
    }
    skip(it, " ", 1);
    return skip_keyword(it, ":") &&
           it->new == site->at &&skip(it, site_spelling(site, site->written), 2);
}

static bool skip_bound_variable(Comparison *it, const Site *old, const Site *new, bool first,
                                bool last)
{
    if (first &&
        !(agree_until(it, old->at) && (skip_keyword(it, "forall") || skip_keyword(it, "∀")))) {
        return false;
    }
    return it->new ==
               new->name_start &&skip(it, span_text(site_name(old)), span_length(site_name(old))) &&
           skip_annotation(it, new) && skip(it, " ", 1) && (!last || skip(it, ". ", 2));
}

static bool joins(const Site *site, const Site *next)
{
    return site->state == SITE_IMPLICIT && next->state == SITE_IMPLICIT &&
           site->declaration == next->declaration;
}

static bool site_agrees(Comparison *it, const Site *old, const Site *new)
{
    const Outline *outline = old->outline;
    if (old->state == SITE_WRITTEN) {
        bool same = agree_until(it, old->at) && new->state == SITE_WRITTEN && it->new == new->at;
        it->old = site_place(old).end;
        it->new = site_place(new).end;
        return same;
    }
    if (old->state == SITE_OMITTED) {
        return agree_until(it, old->at) && it->new == new->name_end &&skip_annotation(it, new);
    }
    return new->state == SITE_IMPLICIT ||
           skip_bound_variable(it, old, new, old == outline->sites.items || !joins(old - 1, old),
                               old == &array_last(&outline->sites) || !joins(old, old + 1));
}

static bool same_bytes(const Outline *before, const Outline *after)
{
    Comparison it = {before->source, after->source, 0, 0};
    if (before->sites.count != after->sites.count) {
        return false;
    }
    array_each (at, &before->sites) {
        if (!site_agrees(&it, &before->sites.items[at], &after->sites.items[at])) {
            return false;
        }
    }
    return agree_until(&it, before->source->length) && it.new == after->source->length;
}

bool same_but_for_annotations(const Module *before, const Module *after, bool is_speaker)
{
    return same_trees(&before->tree, &after->tree) &&
           (!is_speaker || same_bytes(&before->outline, &after->outline));
}
