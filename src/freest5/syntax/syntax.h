/* From FreeST 5 text to a header, a tree and an outline. `Language` says what these promise. */
#ifndef FREEST5_SYNTAX_SYNTAX_H
#define FREEST5_SYNTAX_SYNTAX_H

#include "freest5/syntax/layout.h"
#include "freest5/syntax/nodes.h"
#include "language/module.h"

/* header.c */
void header_of_5(Header *header, Tree *tree, Arena *arena);
bool is_named_prelude(const Source *source);

/* Fills in the nodes of a lexed tree. A declaration with an error becomes NODE_ERROR, and parsing
 * resumes at the next one. */
void take_file(Tree *tree, Lines *lines, Diagnostics *diagnostics);

/* clause_binders.c */
const Site *site_bound_by_clause(const Module *module, TokenId use);

/* spelling.c */
Speller spell_kinds;

/* sameness.c */
bool differs_only_in_kinds(const Module *before, const Module *after, bool is_speaker);

/* removal.c */
void find_erasures_of_5(Erasures *erasures, const Tree *tree, Arena *arena);
void add_witnesses_of_5(Buffer *text, const Module *module, Losses losses);

#endif
