#include "lsp/session.h"

#include "lsp/uri.h"
#include "project/path.h"

Document *session_find(const Session *session, const char *uri)
{
    array_each (at, &session->documents) {
        if (strcmp(session->documents.items[at]->uri, uri) == 0) {
            return session->documents.items[at];
        }
    }
    return NULL;
}

Document *session_open(Session *session, const char *uri)
{
    Document *document = session_find(session, uri);
    if (document == NULL) {
        Arena arena = {0};
        const char *path = uri_to_path(&arena, uri);
        if (path == NULL) {
            path = path_join(&arena, session->folder,
                             arena_format(&arena, "<buffer %u>", ++session->nameless_count));
        }
        document = document_new(uri, path);
        array_push(&session->documents, document);
        arena_free(&arena);
    }
    session_forget(session);
    return document;
}

void session_close(Session *session, Document *document)
{
    uint32_t kept = 0;
    array_each (at, &session->documents) {
        if (session->documents.items[at] != document) {
            session->documents.items[kept++] = session->documents.items[at];
        }
    }
    session->documents.count = kept;
    document_free(document);
    session_forget(session);
}

void session_forget(Session *session)
{
    catalogue_free(&session->catalogue);
    array_each (at, &session->documents) {
        session->documents.items[at]->is_stale = true;
        session->documents.items[at]->neighbours.count = 0;
    }
}

void session_free(Session *session)
{
    array_each (at, &session->documents) {
        document_free(session->documents.items[at]);
    }
    array_free(&session->documents);
    catalogue_free(&session->catalogue);
    free(session->folder);
}
