/* What the server does for an editor, one file each. A function that answers a request writes its
 * result, or returns false if the parameters are malformed. */
#ifndef LSP_FEATURES_H
#define LSP_FEATURES_H

#include "lsp/scene.h"
#include "lsp/transport.h"

#define QUICK_FIX_KIND "quickfix"
#define FIX_ALL_KIND "source.fixAll." PACKAGE_NAME

/* From the name to the written kind, if that is beside it. */
static inline Extent extent_of_site(const Site *site)
{
    Span place = site_place(site);
    bool is_beside =
        site->name_end <= place.start &&
        memchr(place.source->text + site->name_end, '\n', place.start - site->name_end) == NULL;
    return (Extent){is_beside ? site->name_start : place.start, place.end};
}

/* publish.c */

/* Analyses whatever has changed, and publishes the diagnostics of each document that it bears on.
 */
void publish_diagnostics(Session *session, Transport *transport);

void publish_nothing(Transport *transport, const Document *document);

/* The Diagnostic for a finding in a document, as an item of a list. */
void write_finding(Buffer *out, Scene *scene, Document *document, const Finding *finding);

/* hints.c */

/* Brings the hints of the scene's document up to date, if its text is sound. */
void hints_update(Scene *scene);

bool answer_hints(Buffer *out, Session *session, Document *document, json_t *parameters);
bool answer_hint_resolve(Buffer *out, Session *session, Document *document, json_t *hint);

/* hover.c */
bool answer_hover(Buffer *out, Session *session, Document *document, json_t *parameters);

/* actions.c */

/* The rewrites, checked, that make one fix of the request's and as little else as will do. There
 * are none if it cannot be made. */
Outcome rewrites_for_fix(Scene *scene, Request request, const Fix *fix);

bool answer_actions(Buffer *out, Session *session, Document *document, json_t *parameters);

#endif
