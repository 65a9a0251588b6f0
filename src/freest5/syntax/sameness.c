/* Whether a new text differs from the old in annotations alone. It trusts no edit. */
#include "freest5/syntax/syntax.h"
#include "frontend/lexing.h"

/* The bytes: the two texts are equal once every annotation is erased. */

typedef struct {
    uint32_t start, end;
} Gap;

typedef Array(Gap) Gaps;

static void add_gap_with_blanks(Gaps *gaps, const Tree *tree, uint32_t start, uint32_t end)
{
    while (is_blank(tree->source->text[end])) {
        end++;
    }
    array_push(gaps, (Gap){start, end});
}

/* A new `forall` goes in front of a signature's type, so all that stand there are erased. */
static void find_gaps(Gaps *gaps, const Tree *tree, NodeId node)
{
    NodeKind kind = node_kind(tree, node);
    Span span = node_span(tree, node);
    if (kind == NODE_KIND_SIGNATURE) {
        add_gap_with_blanks(gaps, tree, span.start, span.end);
    } else if (kind == NODE_BINDER && binder_kind(tree, node) != 0) {
        TokenId last_name = node_first_token(tree, binder_kind(tree, node)) - 2;
        array_push(gaps, (Gap){span.start, node_start(tree, node_child(tree, node))});
        array_push(gaps, (Gap){token_span(tree, last_name).end, span.end});
    } else if (kind == NODE_SIGNATURE) {
        NodeId body = node_last_child(node);
        while (node_kind(tree, body) == NODE_FORALL_TYPE) {
            body = node_last_child(body);
        }
        array_push(gaps, (Gap){node_start(tree, node_last_child(node)), node_start(tree, body)});
    }
}

static int compare_gaps(const void *left, const void *right)
{
    return compare_numbers(((const Gap *)left)->start, ((const Gap *)right)->start);
}

static void erase_annotations(Buffer *text, const Tree *tree)
{
    Gaps gaps = {0};
    array_each (node, &tree->nodes) {
        NodeKind kind = node_kind(tree, node);
        if (kind == NODE_KIND_SIGNATURE || kind == NODE_BINDER || kind == NODE_SIGNATURE) {
            find_gaps(&gaps, tree, node);
        }
    }
    array_sort(&gaps, compare_gaps);
    array_push(&gaps, (Gap){tree->source->length, tree->source->length});
    uint32_t done = 0;
    array_each (at, &gaps) {
        Gap gap = gaps.items[at];
        buffer_append(text, tree->source->text + done, gap.start > done ? gap.start - done : 0);
        done = gap.end > done ? gap.end : done;
    }
    array_free(&gaps);
}

static bool same_bytes(const Tree *before, const Tree *after)
{
    Buffer old = {0};
    Buffer new = {0};
    erase_annotations(&old, before);
    erase_annotations(&new, after);
    bool same =
        old.count == new.count && (old.count == 0 || memcmp(old.items, new.items, old.count) == 0);
    array_free(&old);
    array_free(&new);
    return same;
}

/* The trees: equal bytes could still be laid out in other blocks. Node kinds and child counts, in
 * storage order, determine a tree. */

static NodeId skip_annotations(const Tree *tree, NodeId node)
{
    while (node < tree->nodes.count && node_kind(tree, node) >= NODE_FORALL_TYPE) {
        node++;
    }
    return node;
}

static bool same_trees(const Tree *before, const Tree *after)
{
    NodeId old = skip_annotations(before, 1);
    NodeId new = skip_annotations(after, 1);
    while (old < before->nodes.count && new < after->nodes.count) {
        if (node_kind(before, old) != node_kind(after, new) ||
            node_child_count(before, old) != node_child_count(after, new)) {
            return false;
        }
        old = skip_annotations(before, old + 1);
        new = skip_annotations(after, new + 1);
    }
    return old == before->nodes.count && new == after->nodes.count;
}

/* The sites: they have the same names in the same order, and none has lost its kind. A signature
 * with an arrow kind has one site for a parameter that would otherwise have two, and a variable
 * that another file binds still looks free in front of a new `forall`. */

static const Site *next_name(const Site *site, const Site *end)
{
    return site + 1 < end && site[1].name_start == site->name_start ? site + 2 : site + 1;
}

static const Site *after_free_variables(const Site *first, const Site *end)
{
    const Site *site = first;
    while (site < end && site->state == SITE_IMPLICIT && (site == first || site->joined)) {
        site++;
    }
    return site;
}

static bool same_sites(const Outline *before, const Outline *after)
{
    if (before->sites.count == 0 || after->sites.count == 0) {
        return before->sites.count == after->sites.count;
    }
    const Site *old = before->sites.items;
    const Site *new = after->sites.items;
    const Site *old_end = old + before->sites.count;
    const Site *new_end = new + after->sites.count;
    const Site *still_free = new;
    const Site *free_end = new;
    for (; old < old_end; old = next_name(old, old_end)) {
        if (old->state == SITE_IMPLICIT && !old->joined) {
            still_free = new;
            new = free_end = after_free_variables(new, new_end);
        }
        if (old->state == SITE_IMPLICIT && still_free < free_end &&
            spans_agree(site_name(old), site_name(still_free))) {
            still_free++;
        } else if (new < new_end && spans_agree(site_name(old), site_name(new)) &&
                   (old->state != SITE_WRITTEN || new->state == SITE_WRITTEN)) {
            new = next_name(new, new_end);
        } else {
            return false;
        }
    }
    return still_free == free_end && new == new_end;
}

/* An older release may take an edit for part of a comment, or list free variables otherwise. */
bool differs_only_in_kinds(const Module *before, const Module *after, bool is_speaker)
{
    return same_trees(&before->tree, &after->tree) &&
           (!is_speaker || (same_sites(&before->outline, &after->outline) &&
                            same_bytes(&before->tree, &after->tree)));
}
