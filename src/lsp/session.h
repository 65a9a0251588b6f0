/* What the server keeps from one message to the next. Trees, names and constraints are not part of
 * it, so nothing here grows with the number of changes. */
#ifndef LSP_SESSION_H
#define LSP_SESSION_H

#include "lsp/document.h"
#include "workspace/catalogue.h"

typedef struct {
    Encoding encoding;
    bool lacks_versioned_edits;
    bool resolves_hints;  /* it asks for a hint's edits only when they are wanted */
    bool refreshes_hints; /* it can be told that the hints of other documents have changed */
    bool watches_files;
} Client;

typedef struct {
    Overrides overrides;
    Patterns *only; /* the names of the declarations to report on; all, if there are none */
    Client client;
    char *folder; /* where a buffer without a file is taken to be */
    Array(Document *) documents;
    uint32_t nameless_count;
    uint32_t round; /* of diagnostics */
    Catalogue catalogue;
} Session;

/* The open document with that URI, or NULL. */
Document *session_find(const Session *session, const char *uri);

/* The same, but it is opened if need be. */
Document *session_open(Session *session, const char *uri);

void session_close(Session *session, Document *document);

/* Forgets all that rests on the disk. */
void session_forget(Session *session);

void session_free(Session *session);

/* Writes the result of a request, or returns false if the parameters are malformed. */
typedef bool Answer(Buffer *out, Session *session, Document *document, json_t *parameters);
#endif
