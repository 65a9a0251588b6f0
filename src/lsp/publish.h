/* Diagnostics: what `--add --generalize` reports. */
#ifndef LSP_PUBLISH_H
#define LSP_PUBLISH_H

#include "lsp/scene.h"
#include "lsp/transport.h"

/* Analyses whatever has changed, and publishes the diagnostics of each document that it bears on.
 */
void publish_diagnostics(Session *session, Transport *transport);

void publish_nothing(Transport *transport, const Document *document);

#endif
