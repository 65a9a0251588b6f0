#include "freest3/syntax/tree.h"

uint32_t node_child_count(const Tree *tree, NodeId node)
{
    uint32_t count = 0;
    tree_each_child (child, tree, node) {
        count++;
    }
    return count;
}

NodeId node_declared_name(const Tree *tree, NodeId declaration)
{
    NodeId first = node_child(tree, declaration);
    return node_kind(tree, declaration) == NODE_INFIX_CLAUSE ? node_next(tree, first) : first;
}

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
bool tree_same_but_for_annotations(const Tree *before, const Tree *after)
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

void tree_free(Tree *tree)
{
    array_free(&tree->token_kinds);
    array_free(&tree->tokens);
    array_free(&tree->node_kinds);
    array_free(&tree->nodes);
    array_free(&tree->keep_comments);
}
