/* What both front ends need to take annotations out, and to write witnesses. */
#ifndef FRONTEND_ERASING_H
#define FRONTEND_ERASING_H

#include "language/module.h"

#define WITNESS_NAME "itnessOfKinds" /* after a 'w' or a 'W' */

/* Whether only blanks stand between the tokens from `first` to `last`. */
bool tokens_lack_comments(const Tree *tree, TokenId first, TokenId last);

/* Adds their text on one line, without comments. */
void add_tokens(Buffer *text, const Tree *tree, TokenId first, TokenId last);

static inline void add_node(Buffer *text, const Tree *tree, NodeId node)
{
    add_tokens(text, tree, node_first_token(tree, node), node_last_token(tree, node));
}

/* Adds the erasure of a signature's `forall`, if its binders have just had theirs added. */
void erase_quantifier(Erasures *erasures, const Tree *tree, NodeId forall);

#endif
