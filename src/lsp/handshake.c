#include "lsp/handshake.h"

#include "base/memory.h"
#include "lsp/actions.h"
#include "lsp/uri.h"
#include "project/path.h"

enum {
    SYNC_INCREMENTAL = 2
};

/* The value at a dotted path, or NULL. */
static const json_t *value_at(const json_t *value, const char *path)
{
    Arena arena = {0};
    while (*path != '\0') {
        size_t length = strcspn(path, ".");
        value = json_object_get(value, arena_copy(&arena, path, length));
        path += length + (path[length] == '.');
    }
    arena_free(&arena);
    return value;
}

static bool is_string(const json_t *value, const char *text)
{
    return json_is_string(value) && strcmp(json_string_value(value), text) == 0;
}

static bool lists(const json_t *list, const char *text)
{
    for (size_t at = 0; at < json_array_size(list); at++) {
        if (is_string(json_array_get(list, at), text)) {
            return true;
        }
    }
    return false;
}

/* They come in the client's order of preference. */
static Encoding choose_encoding(const json_t *offered)
{
    for (size_t at = 0; at < json_array_size(offered); at++) {
        for (Encoding encoding = 0; encoding < ENCODING_COUNT; encoding++) {
            if (is_string(json_array_get(offered, at), ENCODING_NAMES[encoding])) {
                return encoding;
            }
        }
    }
    return ENCODING_UTF_16;
}

/* Neovim 0.7 announces only resource operations, which imply versions. A client that says nothing
 * of the workspace gets both forms, and takes the better one that it knows. */
static unsigned edit_forms_of(const json_t *able)
{
    const json_t *versioned = value_at(able, "workspace.workspaceEdit.documentChanges");
    const json_t *operations = value_at(able, "workspace.workspaceEdit.resourceOperations");
    return json_is_true(versioned) || (versioned == NULL && json_array_size(operations) > 0)
               ? EDITS_VERSIONED
           : value_at(able, "workspace") == NULL ? EDITS_PLAIN | EDITS_VERSIONED
                                                 : EDITS_PLAIN;
}

static Client client_of(const json_t *able)
{
    const json_t *diagnostics = value_at(able, "textDocument.publishDiagnostics");
    bool shows_related = json_is_true(value_at(diagnostics, "relatedInformation"));
    const json_t *refresh = value_at(able, "workspace.inlayHint.refreshSupport");
    const json_t *watch = value_at(able, "workspace.didChangeWatchedFiles.dynamicRegistration");
    return (Client){
        .encoding = choose_encoding(value_at(able, "general.positionEncodings")),
        .edit_forms = edit_forms_of(able),
        .needs_commands =
            json_is_true(value_at(able, "workspace.applyEdit")) &&
            value_at(able, "textDocument.codeAction.codeActionLiteralSupport") == NULL,
        .shows_related = shows_related,
        .hides_related = diagnostics != NULL && !shows_related,
        .resolves_hints =
            lists(value_at(able, "textDocument.inlayHint.resolveSupport.properties"), "textEdits"),
        .refreshes_hints = json_is_true(refresh),
        .watches_files = json_is_true(watch),
    };
}

/* Keeps the present folder if the URI is not that of one. */
static void set_folder(Session *session, const json_t *uri)
{
    Arena arena = {0};
    const char *path = json_is_string(uri) ? uri_to_path(&arena, json_string_value(uri)) : NULL;
    if (path != NULL) {
        free(session->folder);
        session->folder = memory_string(path);
    }
    arena_free(&arena);
}

static const json_t *first_uri(const json_t *folders)
{
    return json_object_get(json_array_get(folders, 0), "uri");
}

json_t *handshake_begin(Session *session, json_t *parameters)
{
    session->client = client_of(json_object_get(parameters, "capabilities"));
    session->folder = memory_string(session->start_folder);
    set_folder(session, json_object_get(parameters, "rootUri"));
    set_folder(session, first_uri(json_object_get(parameters, "workspaceFolders")));
    bool needs_commands = session->client.needs_commands;
    json_t *sync = json_pack("{sb si s{sb}}", "openClose", true, "change", SYNC_INCREMENTAL, "save",
                             "includeText", true);
    json_t *actions = needs_commands
                          ? json_true()
                          : json_pack("{s[ss]}", "codeActionKinds", QUICK_FIX_KIND, FIX_ALL_KIND);
    json_t *commands = needs_commands ? json_pack("{s[s]}", "commands", APPLY_COMMAND) : NULL;
    json_t *folders =
        json_pack("{s{sb sb}}", "workspaceFolders", "supported", true, "changeNotifications", true);
    json_t *capabilities = json_pack("{ss so sb s{sb} so so* so}", "positionEncoding",
                                     ENCODING_NAMES[session->client.encoding], "textDocumentSync",
                                     sync, "hoverProvider", true, "inlayHintProvider",
                                     "resolveProvider", true, "codeActionProvider", actions,
                                     "executeCommandProvider", commands, "workspace", folders);
    return json_pack("{so s{ss ss}}", "capabilities", capabilities, "serverInfo", "name",
                     PACKAGE_NAME, "version", PACKAGE_VERSION);
}

void handshake_change_folders(Session *session, const json_t *parameters)
{
    if (json_array_size(value_at(parameters, "event.removed")) > 0) {
        set_folder(session, first_uri(value_at(parameters, "event.added")));
    }
    session_hear_of_disk(session);
}

void handshake_finish(const Session *session, Transport *transport)
{
    if (session->client.watches_files) {
        json_t *options =
            json_pack("{s[{ss} {ss}]}", "watchers", "globPattern", "**/*" SOURCE_EXTENSION,
                      "globPattern", "**/" CONFIGURATION_FILE);
        transport_request(transport, "client/registerCapability",
                          json_pack("{s[{ss ss so}]}", "registrations", "id", "files", "method",
                                    "workspace/didChangeWatchedFiles", "registerOptions", options));
    }
}
