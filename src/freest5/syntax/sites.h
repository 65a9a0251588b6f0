/* Makes the outline of a tree: its declarations, its sites and its habits.
 *
 * Each part of a `mutual` block at the top level is a declaration of its own. A type's sites are at
 * its name and its parameters, wherever its kind signature is. A parameter whose kind is written
 * both there and beside it has two sites, in that order. */
#ifndef FREEST5_SYNTAX_SITES_H
#define FREEST5_SYNTAX_SITES_H

#include "freest5/syntax/layout.h"
#include "freest5/syntax/nodes.h"
#include "language/module.h"

/* The tree must have no errors. `notes` has a zero for each Name, and is left so. */
void outline_make(Outline *outline, const Tree *tree, const Lines *lines, uint32_t *notes);

/* declarations.c, for sites.c */

/* One declaration of the outline. */
typedef struct {
    NodeId first, node; /* its subtree */
    NodeId signature;   /* for a type, its KIND_SIGNATURE if the file has one */
    bool is_stub;       /* it is, or is the signature of, a definition by `undefined` */
} Item;

typedef Array(Item) Items;

/* Fills in the outline's declarations, but for their first sites, and returns an item for each. */
Items declarations_list(Outline *outline, const Tree *tree, uint32_t *notes);

#endif
