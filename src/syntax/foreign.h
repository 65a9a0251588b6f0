/* Other languages whose files end in .fst. They share a subset with FreeST 3, so their marks mean
 * something only in a file that FreeST 3 has failed to read. */
#ifndef SYNTAX_FOREIGN_H
#define SYNTAX_FOREIGN_H

#include "syntax/tree.h"

typedef struct {
    const char *language; /* NULL if there is no mark */
    const char *mark;     /* what gave it away */
    Span span;
    bool certain; /* otherwise it may well be a slip in a FreeST 3 file */
} Foreign;

/* The first certain mark among the tokens of a tree, or else the first uncertain one. */
Foreign foreign_language(const Tree *tree);

/* "UTF-16" or "UTF-32" if the text is in one of them, and otherwise NULL. */
const char *foreign_encoding(const Source *source);

#endif
