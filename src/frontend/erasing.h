/* What both front ends need to take annotations out, and to write witnesses. */
#ifndef FRONTEND_ERASING_H
#define FRONTEND_ERASING_H

#include "language/module.h"

#define WITNESS_NAME "itnessOfKinds" /* after a 'w' or a 'W' */

/* Whether only blanks stand between the tokens from `first` to `last`. */
bool tokens_lack_comments(const Tree *tree, TokenId first, TokenId last);

/* Where the text of tokens goes, on one line and without comments. */
typedef struct {
    Buffer *text;
    const Tree *tree;
    const char *const *respelt; /* as in Losses; or NULL */
} Quoter;

void add_tokens(Quoter out, TokenId first, TokenId last);

static inline void add_node(Quoter out, NodeId node)
{
    add_tokens(out, node_first_token(out.tree, node), node_last_token(out.tree, node));
}

/* Adds the erasure of a signature's `forall`, if its binders have just had theirs added. */
void erase_quantifier(Erasures *erasures, const Tree *tree, NodeId forall);

#endif
