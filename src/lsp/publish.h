/* Diagnostics: what `--add --generalize` reports. */
#ifndef LSP_PUBLISH_H
#define LSP_PUBLISH_H

#include "lsp/scene.h"
#include "lsp/transport.h"

/* Analyses whatever has changed, and publishes the diagnostics of each document that it bears on.
 */
void publish_diagnostics(Session *session, Transport *transport);

void publish_nothing(Transport *transport, const Document *document);

/* The Diagnostic for a finding in a document, as an item of a list. */
void write_finding(Buffer *out, Scene *scene, Document *document, const Finding *finding);

/* The same for an error of a list, with its details. */
void write_error(Buffer *out, Scene *scene, Document *document, const Diagnostics *all,
                 uint32_t index);

#endif
