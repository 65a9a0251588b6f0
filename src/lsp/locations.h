/* Places and edits in any file of a scene, as the protocol has them. Each function that writes
 * adds one member to an object. */
#ifndef LSP_LOCATIONS_H
#define LSP_LOCATIONS_H

#include "lsp/scene.h"

/* "location". The diagnostic must not be about the built-in library. One that is about no file is
 * placed at the start of the scene's document. */
void write_location(Buffer *out, Scene *scene, const Diagnostic *diagnostic);

/* Adds a note to a message, as a line of its own that begins with its place. */
void add_as_line(Buffer *text, const Diagnostic *note, const Source *here);

/* Whether there are rewrites, and the editor's texts are sure to be those that they were made for.
 */
bool can_place(Scene *scene, const Rewrite *rewrites, uint32_t count);

/* A list of TextEdits. */
void write_edits(Buffer *out, const char *key, Ruler *ruler, const Edits *edits);

/* "edit": a WorkspaceEdit with the edits of some rewrites. */
void write_workspace_edit(Buffer *out, Scene *scene, const Rewrite *rewrites, uint32_t count);

/* "version", which is null without a document. */
void write_version(Buffer *out, const Document *document);

/* From the name to the written kind, if that is beside it. */
static inline Extent extent_of_site(const Site *site)
{
    Span place = site_place(site);
    bool is_beside =
        site->name_end <= place.start &&
        memchr(place.source->text + site->name_end, '\n', place.start - site->name_end) == NULL;
    return (Extent){is_beside ? site->name_start : place.start, place.end};
}

#endif
