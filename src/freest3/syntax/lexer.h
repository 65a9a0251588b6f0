/* From bytes to tokens, by longest match, as the compilers do it. The lexer never fails: text
 * that is no token becomes TOKEN_INVALID, for the parser to report. */
#ifndef FREEST3_SYNTAX_LEXER_H
#define FREEST3_SYNTAX_LEXER_H

#include "freest3/syntax/nodes.h"

/* Fills in the tokens and keep comments of a tree that has its source, names and dialect. */
void lex(Tree *tree);

/* The same, but stops after the module header and the imports. */
void lex_header(Tree *tree);

#endif
