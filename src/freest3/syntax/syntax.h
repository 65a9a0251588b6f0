/* From FreeST 3 text to a header, a tree and an outline. `Language` says what these promise. */
#ifndef FREEST3_SYNTAX_SYNTAX_H
#define FREEST3_SYNTAX_SYNTAX_H

#include "freest3/syntax/nodes.h"
#include "language/module.h"

void header_read(Header *header, Tree *tree, Arena *arena);

/* Fills in the nodes of a lexed tree. A declaration with an error becomes NODE_ERROR, and parsing
 * resumes at the next one. */
void parse(Tree *tree, Diagnostics *diagnostics);

bool same_but_for_annotations(const Module *before, const Module *after, bool is_speaker);

/* foreign.c */

/* Whether a tree without errors has a token that no other language would take there. */
bool is_unmistakable(const Tree *tree);

uint32_t marks_of_freest_3(const Tree *tree);

/* Looks for marks of languages that the tool does not read, in a tree that has the given errors. A
 * sure mark in a file with `syntax_errors` replaces them all by one that names the language.
 * Otherwise it adds a detail, and respells what is FreeST 5. */
void foreign_explain(const Tree *tree, Diagnostics *errors, bool syntax_errors);

/* removal.c */
void find_erasures_of_3(Erasures *erasures, const Tree *tree, Arena *arena);
void add_witnesses_of_3(Buffer *text, const Module *module, Losses losses);

#endif
