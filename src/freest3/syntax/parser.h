/* From tokens to nodes, by recursive descent. */
#ifndef FREEST3_SYNTAX_PARSER_H
#define FREEST3_SYNTAX_PARSER_H

#include "base/diagnostics.h"
#include "freest3/syntax/tree.h"

/* How deeply brackets, functions, branches and prefixes may nest. Every later stage recurses only
 * where the parser does, so this one limit protects the stack. Chains of `let`, `;`, `else if`,
 * operators and arrows are lists in the tree, and do not count. */
enum {
    NESTING_LIMIT = 4000
};

/* Fills in the nodes of a lexed tree. A declaration with an error becomes NODE_ERROR, and parsing
 * resumes at the next one. */
void parse(Tree *tree, Diagnostics *diagnostics);

#endif
