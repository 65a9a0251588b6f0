#include "language/folding.h"

#include "language/language.h"

/* The folded tree is written over the whole one, and never catches up with what is being read. */
typedef struct {
    const Tree whole;
    Tree *folded;
} Folding;

/* Returns the number of the first copy. */
static TokenId copy_tokens(Folding *folding, TokenId first, TokenId last)
{
    TokenId copy = folding->folded->tokens.count;
    for (TokenId token = first; token <= last; token++) {
        tree_add_token(folding->folded, token_kind(&folding->whole, token),
                       folding->whole.tokens.items[token]);
    }
    return copy;
}

static NodeId moved_back(NodeId link, uint32_t distance)
{
    return link != 0 ? link - distance : 0;
}

/* Copies the nodes from `first` up to their `root`, with its tokens. Returns the new root. */
static NodeId copy_subtree(Folding *folding, NodeId first, NodeId root)
{
    const Tree *whole = &folding->whole;
    TokenId start = node_first_token(whole, root);
    uint32_t tokens_gone = start - copy_tokens(folding, start, node_last_token(whole, root));
    uint32_t nodes_gone = first - folding->folded->nodes.count;
    for (NodeId node = first; node <= root; node++) {
        Node old = whole->nodes.items[node];
        tree_add_node(folding->folded, node_kind(whole, node),
                      (Node){old.first_token - tokens_gone, old.last_token - tokens_gone,
                             moved_back(old.child, nodes_gone),
                             node != root ? moved_back(old.next, nodes_gone) : 0});
    }
    return root - nodes_gone;
}

/* The last token stays, so that the declaration's span does. */
static NodeId fold_declaration(Folding *folding, NodeId first, NodeId declaration)
{
    Tree *folded = folding->folded;
    NodeKind kind = node_kind(&folding->whole, declaration);
    TokenId end = node_last_token(&folding->whole, declaration);
    NodeId name = copy_subtree(folding, first, first);
    TokenId last = copy_tokens(folding, end, end);
    NodeId rest = tree_add_node(folded, NODE_FOLDED, (Node){last, last, 0, 0});
    folded->nodes.items[name].next = rest;
    return tree_add_node(folded, kind, (Node){node_first_token(folded, name), last, name, 0});
}

void tree_fold(Tree *tree)
{
    Folding folding = {*tree, tree};
    const Language *language = language_of(tree->dialect);
    NodeId *link = &tree->nodes.items[0].child;
    tree_cut(tree, (TreeSize){.nodes = 1});
    for (NodeId first = 1, declaration = *link; declaration != 0;) {
        NodeId next = node_next(&folding.whole, declaration);
        *link = language->can_fold(&folding.whole, declaration)
                    ? fold_declaration(&folding, first, declaration)
                    : copy_subtree(&folding, first, declaration);
        link = &tree->nodes.items[*link].next;
        first = declaration + 1;
        declaration = next;
    }
    TokenId end_of_file = node_last_token(tree, 0);
    tree->nodes.items[0].last_token = copy_tokens(&folding, end_of_file, end_of_file);
    tree->folded_size = (TreeSize){tree->tokens.count, tree->nodes.count};
    tree_trim(tree);
}

NodeId tree_unfold(Tree *tree, NodeId declaration)
{
    language_of(tree->dialect)->parse_again(tree, node_span(tree, declaration));
    return tree->nodes.count - 1;
}
