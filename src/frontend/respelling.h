/* Errors where a text has the spelling of another language, with the right one.
 *
 * A pattern is as in frontend/marks.h. There is also "...", for some tokens with balanced brackets
 * and, outside those, no ':', '.', '=' or arrow. */
#ifndef FRONTEND_RESPELLING_H
#define FRONTEND_RESPELLING_H

#include "base/diagnostics.h"
#include "language/tree.h"

/* In the two texts, $0 to $9 are what the elements match, $K is the letter for a session that
 * closes, and $R is the replacement. A table ends with a NULL pattern, and the first match wins. */
typedef struct {
    const char *pattern;
    uint32_t first, last;    /* the elements that the error is about */
    const char *replacement; /* for those elements, or NULL if there is no one text */
    const char *message;
    bool parses; /* so that the syntax error comes only later in the declaration */
} Respelling;

/* If one of the table matches from the token on, reports that as an error and returns true. */
bool respell_at(Diagnostics *errors, const Tree *tree, TokenId token, const Respelling *table);

/* Replaces each syntax error that one of the table explains. Later matches in its declaration
 * become its details. */
void respell_errors(Diagnostics *errors, const Tree *tree, const Respelling *table);

#endif
