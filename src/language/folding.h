/* A tree is six times the size of its text, and inference looks at one function at a time. So the
 * tree of a very long file can be folded: each signature and clause keeps its name, and one
 * NODE_FOLDED stands for the rest. Inference has the declaration parsed again when it gets there.
 *
 * That trades time for memory, and changes no result. Only inference may see a folded tree. */
#ifndef LANGUAGE_FOLDING_H
#define LANGUAGE_FOLDING_H

#include "language/module.h"

/* The tree must be whole, and have no errors. Its nodes and tokens get new numbers. */
void tree_fold(Tree *tree);

/* Parses a folded declaration onto the end of the tree, and returns the new node. */
NodeId tree_unfold(Tree *tree, NodeId declaration);

/* The whole of a declaration, which is the node itself unless that is folded. */
static inline NodeId member_unfold(const Member *member, NodeId node)
{
    return member->folded != NULL && node_kind(member->folded, node_last_child(node)) == NODE_FOLDED
               ? tree_unfold(member->folded, node)
               : node;
}

/* Drops the nodes that have been unfolded so far. */
static inline void member_refold(const Member *member)
{
    if (member->folded != NULL) {
        tree_cut(member->folded, member->folded->folded_size);
    }
}

#endif
