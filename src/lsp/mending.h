/* Quick fixes for errors that come with replacements. */
#ifndef LSP_MENDING_H
#define LSP_MENDING_H

#include "lsp/scene.h"

/* Adds the places at which an error of the list can be mended: its own, and its replacements'. */
void mending_add_places(Extents *places, const Diagnostics *errors, uint32_t index);

/* The replacements of that error, or failing those of all the document's errors, if they leave the
 * scene's program free of errors. Otherwise there are none. They point into the list. */
Edits mending_find(Scene *scene, const Diagnostics *errors, uint32_t index);

#endif
