/* Changes are only noted, and analysed when a request needs them or the input runs dry. */
#include "lsp/server.h"

#include "lsp/actions.h"
#include "lsp/handshake.h"
#include "lsp/hints.h"
#include "lsp/hover.h"
#include "lsp/inbox.h"
#include "lsp/publish.h"
#include "lsp/writing.h"

#include <stdio.h>

typedef enum {
    STARTING,
    SERVING,
    SHUT_DOWN
} Phase;

typedef struct {
    Transport transport;
    Session session;
    Phase phase;
    bool exits;
    Inbox inbox;
} Server;

static const struct {
    const char *method;
    const char *holder; /* the parameter that has the document's URI */
    Answer *answer;
} REQUESTS[] = {
    {"textDocument/inlayHint", "textDocument", answer_hints},
    {"inlayHint/resolve", "data", answer_hint_resolve},
    {"textDocument/hover", "textDocument", answer_hover},
    {"textDocument/codeAction", "textDocument", answer_actions},
};

static const char *uri_in(const json_t *parameters, const char *holder)
{
    return json_string_value(json_object_get(json_object_get(parameters, holder), "uri"));
}

static void catch_up(Server *server)
{
    if (server->phase == SERVING) {
        publish_diagnostics(&server->session, &server->transport);
    }
}

/* Notifications. One that is malformed or unknown has nobody to complain to. */

static void take_changes(Session *session, Document *document, const json_t *changes)
{
    if (!json_is_array(changes)) {
        document_change(document, NULL, session->client.encoding);
    }
    for (size_t at = 0; at < json_array_size(changes); at++) {
        document_change(document, json_array_get(changes, at), session->client.encoding);
    }
}

static void take_document_news(Server *server, const json_t *message, const char *uri)
{
    Session *session = &server->session;
    const json_t *parameters = json_object_get(message, "params");
    const json_t *item = json_object_get(parameters, "textDocument");
    json_int_t version = json_integer_value(json_object_get(item, "version"));
    Document *document = session_find(session, uri);
    if (has_method(message, "textDocument/didOpen")) {
        document = session_open(session, uri);
        document->version = version;
        document_change(document, item, session->client.encoding);
    } else if (document != NULL && has_method(message, "textDocument/didChange")) {
        document->version = version;
        take_changes(session, document, json_object_get(parameters, "contentChanges"));
    } else if (document != NULL && has_method(message, "textDocument/didClose")) {
        publish_nothing(&server->transport, document);
        session_close(session, document);
    } else if (has_method(message, "textDocument/didSave")) {
        if (document != NULL && document->is_lost) {
            document_change(document, parameters, session->client.encoding);
        }
        session_hear_of_disk(session);
    }
}

static void take_notification(Server *server, const json_t *message)
{
    const char *uri = uri_in(json_object_get(message, "params"), "textDocument");
    if (has_method(message, "exit")) {
        server->exits = true;
    } else if (server->phase != SERVING) {
        return;
    } else if (has_method(message, "initialized")) {
        handshake_finish(&server->session, &server->transport);
    } else if (has_method(message, "workspace/didChangeWatchedFiles")) {
        session_hear_of_disk(&server->session);
    } else if (has_method(message, "workspace/didChangeWorkspaceFolders")) {
        handshake_change_folders(&server->session, json_object_get(message, "params"));
    } else if (uri != NULL) {
        take_document_news(server, message, uri);
    }
}

/* Requests */

static void reply(Transport *transport, json_t *id, json_t *result)
{
    write_value(transport_begin_reply(transport, id), result);
    transport_send(transport);
}

/* Whether the request at hand has been cancelled by now. If so, it is answered. */
static bool drop_if_cancelled(Server *server, json_t *id)
{
    inbox_read_ahead(&server->inbox, &server->transport);
    bool is_cancelled = inbox_first(&server->inbox)->is_cancelled;
    if (is_cancelled) {
        transport_refuse(&server->transport, id, ERROR_CANCELLED, "the request was cancelled");
    }
    return is_cancelled;
}

/* The one command carries the edit of an action, for a client that takes no edit with that. */
static void execute_command(Transport *transport, const json_t *parameters, json_t *id)
{
    json_t *edit = json_array_get(json_object_get(parameters, "arguments"), 0);
    if (!json_is_object(edit)) {
        transport_refuse(transport, id, ERROR_INVALID_PARAMETERS, "the command needs an edit");
        return;
    }
    transport_request(transport, "workspace/applyEdit", json_incref(edit));
    reply(transport, id, json_null());
}

/* No edit is handed out on a stale view of the disk. */
static bool may_have_edits(Answer *answer, const Client *client)
{
    return answer == answer_hints ? !client->resolves_hints : answer != answer_hover;
}

/* A document that is not open has no answers, and a hint that names none stays as it is. */
static void answer_feature(Server *server, const json_t *message, json_t *id)
{
    size_t which = 0;
    while (which < COUNT_OF(REQUESTS) && !has_method(message, REQUESTS[which].method)) {
        which++;
    }
    if (which == COUNT_OF(REQUESTS)) {
        transport_refuse(&server->transport, id, ERROR_NO_METHOD, "there is no such method");
        return;
    }
    json_t *parameters = json_object_get(message, "params");
    const char *uri = uri_in(parameters, REQUESTS[which].holder);
    Document *document = uri != NULL ? session_find(&server->session, uri) : NULL;
    if (document != NULL && may_have_edits(REQUESTS[which].answer, &server->session.client)) {
        document->is_stale = server->session.should_look = true;
    }
    catch_up(server);
    if (drop_if_cancelled(server, id)) {
        return;
    }
    Buffer *out = transport_begin_reply(&server->transport, id);
    bool is_understood = true;
    if (document != NULL && !document->is_lost) {
        is_understood = REQUESTS[which].answer(out, &server->session, document, parameters);
    } else if (REQUESTS[which].answer == answer_hint_resolve && json_is_object(parameters)) {
        write_value(out, json_incref(parameters));
    } else {
        is_understood = uri != NULL;
        write_value(out, json_null());
    }
    if (is_understood) {
        transport_send(&server->transport);
    } else {
        transport_refuse(&server->transport, id, ERROR_INVALID_PARAMETERS,
                         "a document, a position or a range is missing or malformed");
    }
}

static void answer(Server *server, const json_t *message, json_t *id)
{
    Transport *transport = &server->transport;
    bool initializes = has_method(message, "initialize");
    if (server->phase == STARTING && initializes) {
        server->phase = SERVING;
        reply(transport, id, handshake_begin(&server->session, json_object_get(message, "params")));
    } else if (server->phase == STARTING) {
        transport_refuse(transport, id, ERROR_NOT_INITIALIZED, "'initialize' must come first");
    } else if (server->phase == SHUT_DOWN || initializes) {
        transport_refuse(transport, id, ERROR_INVALID_REQUEST,
                         initializes ? "'initialize' comes only once" : "the server is shut down");
    } else if (has_method(message, "shutdown")) {
        catch_up(server);
        server->phase = SHUT_DOWN;
        reply(transport, id, json_null());
    } else if (has_method(message, "workspace/executeCommand")) {
        execute_command(transport, json_object_get(message, "params"), id);
    } else if (!drop_if_cancelled(server, id)) {
        answer_feature(server, message, id);
    }
}

/* The client's answers to our own requests tell us nothing that we need. */
static void take_message(Server *server, const json_t *message)
{
    json_t *id = json_object_get(message, "id");
    const json_t *method = json_object_get(message, "method");
    bool has_id = json_is_integer(id) || json_is_string(id);
    if (message == NULL) {
        transport_refuse(&server->transport, NULL, ERROR_PARSE, "a message is not valid JSON");
    } else if (json_is_string(method) && has_id) {
        answer(server, message, id);
    } else if (json_is_string(method) && id == NULL) {
        take_notification(server, message);
    } else if (method != NULL || (json_object_get(message, "result") == NULL &&
                                  json_object_get(message, "error") == NULL)) {
        transport_refuse(&server->transport, has_id ? id : NULL, ERROR_INVALID_REQUEST,
                         "a message is no request, notification or response");
    }
}

static void serve_message(Server *server)
{
    Message message = *inbox_first(&server->inbox);
    for (uint32_t at = 0; message.hides_change && at < server->session.documents.count; at++) {
        document_change(server->session.documents.items[at], NULL, server->session.client.encoding);
    }
    take_message(server, message.body);
    inbox_drop_first(&server->inbox);
}

int lsp_serve(const char *folder, Overrides overrides, Patterns *only)
{
    Server server = {.session = {.start_folder = folder, .overrides = overrides, .only = only}};
    Git held = {0}; /* or else each scene that needs libgit2 would start it afresh, which is slow */
    git_start(&held);
    while (!server.exits && inbox_await(&server.inbox, &server.transport)) {
        serve_message(&server);
        inbox_read_ahead(&server.inbox, &server.transport);
        if (!server.exits && inbox_is_empty(&server.inbox) &&
            !transport_has_input(&server.transport)) {
            catch_up(&server);
        }
    }
    const char *fault = server.exits ? NULL : server.transport.fault;
    if (fault != NULL) {
        transport_refuse(&server.transport, NULL, ERROR_INVALID_REQUEST, fault);
        fprintf(stderr, PACKAGE_NAME ": error: %s, so the server stops\n", fault);
    }
    inbox_free(&server.inbox);
    session_free(&server.session);
    transport_free(&server.transport);
    git_stop(&held);
    return server.phase == SHUT_DOWN && fault == NULL ? 0 : 1;
}
