/* Block comments, characters and strings, which 5-dev reads otherwise than the releases before. */
#ifndef FREEST5_SYNTAX_LITERALS_H
#define FREEST5_SYNTAX_LITERALS_H

#include "base/diagnostics.h"
#include "frontend/lexing.h"

/* From "{-" to just after its "-}", or NULL if the comment never ends. */
const char *skip_comment(const char *at, const char *end, bool nests);

/* The token that begins at a quote of either sort. What is wrong inside one goes to `errors`. */
Match match_literal(Tree *tree, const char *start, Diagnostics *errors);

#endif
