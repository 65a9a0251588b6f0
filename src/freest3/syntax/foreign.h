/* Other languages whose files end in .fst. They share a subset with FreeST 3, so their marks mean
 * something only in a file that FreeST 3 has failed to read. */
#ifndef FREEST3_SYNTAX_FOREIGN_H
#define FREEST3_SYNTAX_FOREIGN_H

#include "base/diagnostics.h"
#include "freest3/syntax/tree.h"

/* Looks for such marks in a tree that has the given errors. A sure mark in a file with
 * `syntax_errors` replaces them all by one that names the language. Otherwise it adds a detail. */
void foreign_explain(const Tree *tree, Diagnostics *errors, bool syntax_errors);

/* "UTF-16" or "UTF-32" if the text is in one of them, and otherwise NULL. */
const char *foreign_encoding(const Source *source);

/* Whether most of the text's lines end in a lone CR. FreeST takes that for a blank, so the first
 * comment would hide the rest of the file. */
bool foreign_line_ends(const Source *source);

#endif
