/* Runs of tokens that betray a language. */
#ifndef FRONTEND_MARKS_H
#define FRONTEND_MARKS_H

#include "language/tree.h"

/* Whether a pattern matches the tokens from `token` on.
 *
 * A pattern is a run of tokens, with a space between them. "a" is any lower-case name, "A" any
 * capitalised one, "^" and "$" the two ends of a declaration, and "x|y" either. A leading "~" means
 * that the token touches the one before, and a leading "!" anything but. */
bool mark_matches(const Tree *tree, TokenId token, const char *pattern);

/* How many tokens begin a match of any of the patterns, which NULL ends. */
uint32_t marks_count(const Tree *tree, const char *const *patterns);

/* A file shows its language early, and a long file should fail quickly. */
static inline TokenId marks_end(const Tree *tree)
{
    enum {
        TOKENS_SEARCHED = 20000
    };
    return tree->tokens.count < TOKENS_SEARCHED ? tree->tokens.count : TOKENS_SEARCHED;
}

#endif
