#include "lsp/handshake.h"

#include "base/memory.h"
#include "lsp/actions.h"
#include "lsp/uri.h"
#include "project/path.h"

#include <limits.h>
#include <unistd.h>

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

/* Neovim 0.7 takes versioned edits without saying so, so only a plain refusal counts. */
static Client client_of(const json_t *able)
{
    const json_t *versioned = value_at(able, "workspace.workspaceEdit.documentChanges");
    const json_t *refresh = value_at(able, "workspace.inlayHint.refreshSupport");
    const json_t *watch = value_at(able, "workspace.didChangeWatchedFiles.dynamicRegistration");
    return (Client){
        .encoding = choose_encoding(value_at(able, "general.positionEncodings")),
        .lacks_versioned_edits = json_is_false(versioned),
        .resolves_hints =
            lists(value_at(able, "textDocument.inlayHint.resolveSupport.properties"), "textEdits"),
        .refreshes_hints = json_is_true(refresh),
        .watches_files = json_is_true(watch),
    };
}

static char *root_folder(const json_t *parameters)
{
    Arena arena = {0};
    const json_t *first = json_array_get(json_object_get(parameters, "workspaceFolders"), 0);
    const char *uri = json_string_value(first != NULL ? json_object_get(first, "uri")
                                                      : json_object_get(parameters, "rootUri"));
    const char *path = uri != NULL ? uri_to_path(&arena, uri) : NULL;
    char here[PATH_MAX];
    char *folder = memory_string(path != NULL                        ? path
                                 : getcwd(here, sizeof here) != NULL ? here
                                                                     : "/");
    arena_free(&arena);
    return folder;
}

json_t *handshake_begin(Session *session, json_t *parameters)
{
    session->client = client_of(json_object_get(parameters, "capabilities"));
    session->folder = root_folder(parameters);
    json_t *sync =
        json_pack("{sb si sb}", "openClose", true, "change", SYNC_INCREMENTAL, "save", true);
    json_t *actions = json_pack("{s[ss]}", "codeActionKinds", QUICK_FIX_KIND, FIX_ALL_KIND);
    json_t *capabilities = json_pack("{ss so sb s{sb} so}", "positionEncoding",
                                     ENCODING_NAMES[session->client.encoding], "textDocumentSync",
                                     sync, "hoverProvider", true, "inlayHintProvider",
                                     "resolveProvider", true, "codeActionProvider", actions);
    return json_pack("{so s{ss ss}}", "capabilities", capabilities, "serverInfo", "name",
                     PACKAGE_NAME, "version", PACKAGE_VERSION);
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
