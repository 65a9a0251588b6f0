/* What the client and the server tell each other at the start. */
#ifndef LSP_HANDSHAKE_H
#define LSP_HANDSHAKE_H

#include "lsp/session.h"
#include "lsp/transport.h"

/* Takes the parameters of `initialize`, and returns its result. */
json_t *handshake_begin(Session *session, json_t *parameters);

/* A folder that takes the place of another is where new buffers are from then on. */
void handshake_change_folders(Session *session, const json_t *parameters);

/* After `initialized`: asks to be told when sources and settings change on the disk. */
void handshake_finish(const Session *session, Transport *transport);

#endif
