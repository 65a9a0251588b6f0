/* From bytes to tokens, by longest match. The lexer never stops: text that is no token becomes
 * TOKEN_INVALID, for the parser to report. */
#ifndef FREEST5_SYNTAX_LEXER_H
#define FREEST5_SYNTAX_LEXER_H

#include "freest5/syntax/layout.h"
#include "freest5/syntax/token.h"

/* Fills in the tree's tokens and keep comments, and returns the lines that tokens begin. */
Lines read_tokens(Tree *tree, Diagnostics *errors);

#endif
