/* What the server keeps from one message to the next. Trees, names and constraints are not part of
 * it, so nothing here grows with the number of changes. */
#ifndef LSP_SESSION_H
#define LSP_SESSION_H

#include "lsp/document.h"
#include "workspace/catalogue.h"

/* Which members of a WorkspaceEdit a client gets. */
enum {
    EDITS_PLAIN = 1,
    EDITS_VERSIONED = 2
};

typedef struct {
    Encoding encoding;
    unsigned edit_forms;
    bool needs_commands;  /* it takes no edit with an action */
    bool shows_related;   /* it says that it shows related information */
    bool hides_related;   /* it tells of its diagnostics, and does not say so */
    bool resolves_hints;  /* it asks for a hint's edits only when they are wanted */
    bool refreshes_hints; /* it can be told that the hints of other documents have changed */
    bool watches_files;
} Client;

typedef struct {
    Overrides overrides;
    Patterns *only; /* the names of the declarations to report on; all, if there are none */
    Client client;
    const char *start_folder;
    char *folder; /* where a buffer without a file is taken to be */
    Array(Document *) documents;
    uint32_t nameless_count;
    uint32_t round; /* of diagnostics */
    Catalogue catalogue;
    bool should_look;   /* at the disk, before anything more is analysed */
    bool has_forgotten; /* so the catalogue does not know what the documents import */
} Session;

/* The open document with that URI, or NULL. */
Document *session_find(const Session *session, const char *uri);

/* The same, but it is opened if need be. */
Document *session_open(Session *session, const char *uri);

void session_close(Session *session, Document *document);

/* The first open document of a file, or NULL. */
Document *session_document_of(const Session *session, const char *identity);

/* If it is new, the documents that follow their neighbours' language become stale. */
void session_set_sign(Session *session, Document *document, unsigned sign);

/* Marks the documents that a file bore on as stale. */
void session_mark_dependants(Session *session, const char *identity);

/* Forgets all that rests on the disk, if any of it has changed. No editor tells of every change. */
void session_look_at_disk(Session *session);

/* The editor says that something has changed there, so each document is to be checked. */
void session_hear_of_disk(Session *session);

void session_free(Session *session);

/* Writes the result of a request, or returns false if the parameters are malformed. */
typedef bool Answer(Buffer *out, Session *session, Document *document, json_t *parameters);
#endif
