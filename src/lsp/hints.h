/* Inlay hints: what `--add` would insert in this file. */
#ifndef LSP_HINTS_H
#define LSP_HINTS_H

#include "lsp/scene.h"

/* Brings the hints of the scene's document up to date, if its text is sound. */
void hints_update(Scene *scene);

Answer answer_hints;
Answer answer_hint_resolve;

#endif
