/* From bytes to tokens, by longest match. The lexer never fails: text that is no token becomes
 * TOKEN_INVALID, for the parser to report. */
#ifndef FREEST5_SYNTAX_LEXER_H
#define FREEST5_SYNTAX_LEXER_H

#include "freest5/syntax/layout.h"
#include "freest5/syntax/token.h"

/* What the lexer notes besides the tree's tokens and keep comments. */
typedef struct {
    Lines lines;
    Indices pragmas; /* the offset of each comment that begins with "{-#" and begins its line */
} Lexed;

/* Stops after the first token that reaches the offset `until`. The last token is always
 * TOKEN_END_OF_FILE. */
Lexed read_tokens(Tree *tree, uint32_t until);
void lexed_free(Lexed *lexed);

#endif
