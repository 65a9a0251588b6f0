#include "language/tree.h"

void tree_expect_tokens(Tree *tree)
{
    enum {
        BYTES_FOR_A_TOKEN = 3
    };
    array_reserve(&tree->token_kinds, tree->source->length / BYTES_FOR_A_TOKEN);
    array_reserve(&tree->tokens, tree->source->length / BYTES_FOR_A_TOKEN);
}

void tree_make_room_for_tokens(Tree *tree)
{
    array_reserve(&tree->token_kinds, 1);
    array_reserve(&tree->tokens, 1);
}

/* A tree has about as many nodes as tokens. */
void tree_make_room_for_nodes(Tree *tree)
{
    array_reserve(&tree->node_kinds, tree->nodes.count == 0 ? tree->tokens.count : 1);
    array_reserve(&tree->nodes, tree->nodes.count == 0 ? tree->tokens.count : 1);
}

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
    array_free(&tree->other_directives);
}
