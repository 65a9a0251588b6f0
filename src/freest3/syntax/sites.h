/* Makes the outline of a tree: its declarations, its sites and its habits. */
#ifndef FREEST3_SYNTAX_SITES_H
#define FREEST3_SYNTAX_SITES_H

#include "freest3/syntax/nodes.h"
#include "language/module.h"

/* The tree must have no errors, and each of its declarations becomes one of the outline. `notes`
 * has a zero for each Name, and is left so. */
void sites_outline(Outline *outline, const Tree *tree, uint32_t *notes);

/* spelling.c */

Speller spell_annotations;

/* How most of the file's annotations are spelt. The outline must have its sites. */
Habits habits_of(const Outline *outline, const Tree *tree);

#endif
