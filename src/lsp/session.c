#include "lsp/session.h"

#include "base/memory.h"
#include "lsp/uri.h"
#include "project/imports.h"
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

Document *session_document_of(const Session *session, const char *identity)
{
    array_each (at, &session->documents) {
        Document *document = session->documents.items[at];
        if (!document->is_detached && strcmp(document->identity, identity) == 0) {
            return document;
        }
    }
    return NULL;
}

static void identify(Document *document)
{
    Arena arena = {0};
    free(document->identity);
    document->identity = memory_string(path_resolve(&arena, document->path));
    arena_free(&arena);
}

Document *session_open(Session *session, const char *uri)
{
    Document *document = session_find(session, uri);
    if (document == NULL) {
        Arena arena = {0};
        const char *path = uri_to_path(&arena, uri);
        bool is_detached = path == NULL && !uri_is_of_new_buffer(uri);
        if (path == NULL) {
            path = path_join(&arena, session->folder,
                             arena_format(&arena, "<buffer %u>", ++session->nameless_count));
        }
        document = document_new(uri, path);
        document->is_detached = is_detached;
        identify(document);
        array_push(&session->documents, document);
        arena_free(&arena);
    }
    session->should_look = true;
    return document;
}

void session_set_sign(Session *session, Document *document, unsigned sign)
{
    for (uint32_t at = 0; sign != document->sign && at < session->documents.count; at++) {
        session->documents.items[at]->is_stale |= session->documents.items[at]->follows_neighbours;
    }
    document->sign = sign;
}

/* The file counts again, and need not import what its buffer did. */
static void enter_from_disk(Session *session, const char *path)
{
    Workspace workspace;
    Diagnostics problems = {0};
    if (workspace_open(&workspace, session->start_folder, session->overrides, &problems)) {
        Project project;
        workspace_start_project(&workspace, &project, NULL);
        const File *file = project_find(&project, path_resolve_folder(&project.arena, path), false);
        project_resolve_imports(&project);
        if (file != NULL) {
            catalogue_enter(&session->catalogue, &project, file);
        }
        array_each (at, &project.files) {
            session_mark_dependants(session, project.files.items[at]->identity);
        }
        project_free(&project);
    }
    diagnostics_free(&problems);
    workspace_close(&workspace);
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
    session_mark_dependants(session, document->identity);
    session_set_sign(session, document, 0);
    enter_from_disk(session, document->path);
    session->should_look = true;
    document_free(document);
}

void session_mark_dependants(Session *session, const char *identity)
{
    size_t length = strlen(identity);
    array_each (at, &session->documents) {
        Document *other = session->documents.items[at];
        other->is_stale |= names_find(&other->inputs, identity, length, &(Name){0});
    }
}

static void mark_all_stale(Session *session)
{
    array_each (at, &session->documents) {
        session->documents.items[at]->is_stale = true;
    }
}

void session_look_at_disk(Session *session)
{
    session->should_look = false;
    if (!catalogue_is_current(&session->catalogue)) {
        catalogue_free(&session->catalogue);
        session->has_forgotten = true;
        mark_all_stale(session);
        array_each (at, &session->documents) {
            identify(session->documents.items[at]);
        }
    }
}

void session_hear_of_disk(Session *session)
{
    session->should_look = true;
    mark_all_stale(session);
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
