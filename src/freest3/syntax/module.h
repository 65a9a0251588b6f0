/* One file as one dialect reads it: its tree, and the outline that later stages use. */
#ifndef FREEST3_SYNTAX_MODULE_H
#define FREEST3_SYNTAX_MODULE_H

#include "base/diagnostics.h"
#include "freest3/syntax/tree.h"
#include "kinds/outline.h"

/* It must not move, since each site points to the outline. */
typedef struct {
    Tree tree;
    Outline
        outline; /* empty if there are errors; else one declaration for each child of the file */
    Diagnostics errors; /* of syntax; or just one, if the file is in another language */
} Module;

/* What all the files of a run share while they are read. */
typedef struct {
    Names names;
    Indices notes; /* by Name: scratch space, all zero between uses */
} Lexicon;

void lexicon_init(Lexicon *lexicon);
void lexicon_free(Lexicon *lexicon);

Module *module_parse(Source *source, Dialect dialect, Lexicon *lexicon);
void module_free(Module *module);

/* The index of the site of a BINDER node in the given declaration. */
uint32_t module_site_of(const Module *module, uint32_t declaration, NodeId binder);

#endif
