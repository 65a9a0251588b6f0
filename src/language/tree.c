#include "language/tree.h"

uint32_t node_child_count(const Tree *tree, NodeId node)
{
    uint32_t count = 0;
    tree_each_child (child, tree, node) {
        count++;
    }
    return count;
}

void tree_free(Tree *tree)
{
    array_free(&tree->token_kinds);
    array_free(&tree->tokens);
    array_free(&tree->node_kinds);
    array_free(&tree->nodes);
    array_free(&tree->keep_comments);
}
