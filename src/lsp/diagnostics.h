/* Findings, errors and notes as the protocol's Diagnostics. Each function writes items of a list.
 */
#ifndef LSP_DIAGNOSTICS_H
#define LSP_DIAGNOSTICS_H

#include "lsp/scene.h"

void write_finding(Buffer *out, Scene *scene, Document *document, const Finding *finding);

/* An error or a note of a list, with its details. It must be about the document, or about no file.
 */
void write_diagnostic(Buffer *out, Scene *scene, Document *document, const Diagnostics *all,
                      uint32_t index);

/* A note on the document's first line, for one in another file that limits this one too. */
void write_echo(Buffer *out, Scene *scene, Document *document, const Diagnostic *other,
                const char *opening);

#endif
