/* Places and edits in any file of a scene, as the protocol has them. */
#ifndef LSP_LOCATIONS_H
#define LSP_LOCATIONS_H

#include "lsp/scene.h"

/* A Location, or NULL if the diagnostic is about nothing that an editor could open. */
json_t *location_of(Scene *scene, const Diagnostic *diagnostic);

/* A list of TextEdits. */
json_t *text_edits(Ruler *ruler, const Edits *edits);

/* A WorkspaceEdit with the outcome's rewrites. */
json_t *workspace_edit(Scene *scene, const Outcome *outcome);

#endif
