/* The language server, for one whole connection. The input is a document, and each of its lines
 * that begins with '@' is sent as a message too. So any FreeST file is a seed as it stands. */
#include "fuzz.h"
#include "lsp/server.h"
#include "lsp/uri.h"

#include <fcntl.h>
#include <jansson.h>
#include <limits.h>
#include <unistd.h>

/* It stays empty. */
static char folder[] = "/tmp/freest-annotate-fuzz-XXXXXX";

static void remove_folder(void)
{
    rmdir(folder);
}

static void set_up(void)
{
    FILE *input = tmpfile();
    int output = open("/dev/null", O_WRONLY);
    bool ready = input != NULL && output >= 0 && mkdtemp(folder) != NULL && chdir(folder) == 0 &&
                 dup2(fileno(input), STDIN_FILENO) >= 0 && dup2(output, STDOUT_FILENO) >= 0;
    insist(ready ? NULL : "cannot set up");
    atexit(remove_folder);
    git_start(&(Git){0}); /* for good, or each connection would pay for that */
}

static json_t *own_uri(size_t choice)
{
    return choice % 3 == 2 ? json_string("untitled:1")
                           : json_sprintf("file://%s/%c.fst", folder, "ab"[choice % 3]);
}

/* The server reads the files round a URI, so it is given none but ours. The rest are only decoded.
 */
static void confine(json_t *value)
{
    const char *key = NULL;
    size_t index = 0;
    json_t *part = NULL;
    json_array_foreach (value, index, part) {
        confine(part);
    }
    json_object_foreach (value, key, part) {
        if (json_is_string(part) && (strstr(key, "ri") != NULL || strstr(key, "Path") != NULL)) {
            Arena arena = {0};
            uri_to_path(&arena, json_string_value(part));
            arena_free(&arena);
            json_object_set_new(value, key, own_uri(json_string_length(part)));
        } else {
            confine(part);
        }
    }
}

static void add_framed(Buffer *stream, const char *body, size_t length)
{
    buffer_format(stream, "Content-Length: %zu\r\n\r\n", length);
    buffer_append(stream, body, length);
}

static void add_message(Buffer *stream, json_t *message)
{
    char *body = json_dumps(message, JSON_COMPACT | JSON_ENCODE_ANY);
    if (body != NULL) {
        add_framed(stream, body, strlen(body));
    }
    free(body);
    json_decref(message);
}

/* What is not JSON goes as it is: in a frame, or after a second '@', as a header. */
static void add_line(Buffer *stream, const char *line, size_t length)
{
    json_t *message = json_loadb(line, length, JSON_DECODE_ANY, NULL);
    if (message != NULL) {
        confine(message);
        add_message(stream, message);
    } else if (memchr(line, '/', length) == NULL && length > 0 && *line == '@') {
        buffer_append(stream, line + 1, length - 1);
        buffer_add(stream, "\r\n\r\n");
    } else if (memchr(line, '/', length) == NULL) {
        add_framed(stream, line, length);
    }
}

static void add_call(Buffer *stream, const char *method, json_t *id, json_t *parameters)
{
    add_message(stream, json_pack("{ss so* ss so*}", "jsonrpc", "2.0", "id", id, "method", method,
                                  "params", parameters));
}

static void add_requests(Buffer *stream, size_t size)
{
    static const char *const METHODS[] = {"textDocument/inlayHint", "textDocument/hover",
                                          "textDocument/codeAction"};
    json_t *place = json_pack("{si si}", "line", (int)(size % 7), "character", (int)(size % 23));
    json_t *range = json_pack("{s{si si} s{si si}}", "start", "line", 0, "character", 0, "end",
                              "line", (int)size, "character", 0);
    add_call(stream, METHODS[size % COUNT_OF(METHODS)], json_integer(2),
             json_pack("{s{so} so so s{s[]}}", "textDocument", "uri", own_uri(0), "position", place,
                       "range", range, "context", "diagnostics"));
}

static void write_stream(Buffer *stream, const char *text, size_t size)
{
    Buffer document = {0};
    Buffer messages = {0};
    for (const char *line = text, *end = text + size; line < end;) {
        const char *line_break = memchr(line, '\n', (size_t)(end - line));
        size_t length = (size_t)((line_break != NULL ? line_break + 1 : end) - line);
        *line == '@' ? add_line(&messages, line + 1, length - 1)
                     : buffer_append(&document, line, length);
        line += length;
    }
    add_call(stream, "initialize", json_integer(1),
             json_pack("{s{s{s[s]}}}", "capabilities", "general", "positionEncodings",
                       size % 2 == 0 ? "utf-16" : "utf-8"));
    add_call(stream, "textDocument/didOpen", NULL,
             json_pack("{s{so si ss%}}", "textDocument", "uri", own_uri(0), "version", 1, "text",
                       buffer_string(&document), (size_t)document.count));
    buffer_append(stream, messages.items, messages.count);
    add_requests(stream, size);
    array_free(&document);
    array_free(&messages);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static bool is_set_up;
    if (!is_set_up) {
        set_up();
        is_set_up = true;
    }
    Buffer stream = {0};
    write_stream(&stream, (const char *)data, size);
    bool written = ftruncate(STDIN_FILENO, 0) == 0 &&
                   pwrite(STDIN_FILENO, stream.items, stream.count, 0) == stream.count &&
                   lseek(STDIN_FILENO, 0, SEEK_SET) == 0;
    insist(written ? NULL : "cannot write the messages");
    array_free(&stream);
    lsp_serve(getcwd((char[PATH_MAX]){0}, PATH_MAX), (Overrides){0}, &(Patterns){0});
    return 0;
}
