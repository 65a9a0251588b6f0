#include "lsp/transport.h"

#include "base/unicode.h"
#include "lsp/writing.h"
#include "report/json_values.h"

#include <ctype.h>
#include <errno.h>
#include <poll.h>
#include <stdio.h>
#include <strings.h>
#include <unistd.h>

enum {
    MESSAGE_LIMIT = MESSAGE_LIMIT_MIB * 1024 * 1024,
    HEADER_LIMIT = 8192,
    BLOCK_SIZE = 64 * 1024,
    ESCAPE_LENGTH = sizeof "\\uD800" - 1,
};

/* Reading */

static bool is_ready(int descriptor, short event, int milliseconds)
{
    return poll(&(struct pollfd){descriptor, event, 0}, 1, milliseconds) > 0;
}

bool transport_has_input(const Transport *transport)
{
    return !transport->ended &&
           (transport->taken < transport->input.count || is_ready(STDIN_FILENO, POLLIN, 0));
}

/* Waits until there are `length` bytes that have not been taken. It may move them. */
static bool await_bytes(Transport *transport, uint32_t length)
{
    Buffer *input = &transport->input;
    while (!transport->ended && input->count - transport->taken < length) {
        if (transport->taken > 0) {
            input->count -= transport->taken;
            memmove(input->items, input->items + transport->taken, input->count);
            transport->taken = 0;
        }
        array_reserve(input, BLOCK_SIZE);
        ssize_t count = read(STDIN_FILENO, input->items + input->count, BLOCK_SIZE);
        if (count > 0) {
            input->count += (uint32_t)count;
        } else if (count < 0 && (errno == EAGAIN || errno == EINTR)) {
            is_ready(STDIN_FILENO, POLLIN, -1);
        } else {
            transport->ended = true;
        }
    }
    return !transport->ended;
}

static bool give_up(Transport *transport, const char *fault)
{
    transport->fault = fault;
    transport->ended = true;
    return false;
}

/* The line comes without its line break. `room` is what is left for the whole header. */
static bool read_line(Transport *transport, char *line, uint32_t *room)
{
    for (uint32_t length = 0; await_bytes(transport, 1); length++) {
        if (--*room == 0) {
            return give_up(transport, "a header is too long");
        }
        line[length] = transport->input.items[transport->taken++];
        if (line[length] == '\n') {
            line[length - (length > 0 && line[length - 1] == '\r')] = '\0';
            return true;
        }
    }
    return false;
}

static bool read_length(Transport *transport, const char *value, uint32_t *length)
{
    _Static_assert(MESSAGE_LIMIT_MIB == 64, "the message below states the limit");
    value += strspn(value, " \t");
    char *end = NULL;
    unsigned long long number = strtoull(value, &end, 10);
    if (!isdigit((unsigned char)*value) || end[strspn(end, " \t")] != '\0') {
        return give_up(transport, "a Content-Length is not a number");
    }
    *length = (uint32_t)number;
    return number <= MESSAGE_LIMIT ||
           give_up(transport, "a message is larger than the limit of 64 MiB");
}

static bool read_header(Transport *transport, uint32_t *length)
{
    static const char FIELD[] = "Content-Length:";
    char line[HEADER_LIMIT];
    uint32_t room = HEADER_LIMIT;
    bool has_length = false;
    while (read_line(transport, line, &room)) {
        if (*line == '\0') {
            return has_length || give_up(transport, "a header has no Content-Length");
        }
        if (strncasecmp(line, FIELD, strlen(FIELD)) == 0) {
            has_length = read_length(transport, line + strlen(FIELD), length);
        }
    }
    return false;
}

/* `halves` has the digits that may follow the D: those of a first half, or of a second. */
static bool is_surrogate(const char *text, const char *end, const char *halves)
{
    return end - text >= ESCAPE_LENGTH && text[0] == '\\' && text[1] == 'u' &&
           tolower((unsigned char)text[2]) == 'd' && text[3] != '\0' &&
           strchr(halves, tolower((unsigned char)text[3])) != NULL;
}

/* An editor's text may hold half a surrogate pair, which Jansson refuses. The whole change would be
 * lost, so the half becomes U+FFFD, which is as long in UTF-16. */
static void mend_surrogates(char *text, char *end)
{
    for (; end - text >= ESCAPE_LENGTH; text++) {
        if (is_surrogate(text, end, "89ab") && is_surrogate(text + ESCAPE_LENGTH, end, "cdef")) {
            text += ESCAPE_LENGTH;
        } else if (is_surrogate(text, end, "89abcdef")) {
            memcpy(text + 2, (char[]){'F', 'F', 'F', 'D'}, 4);
        }
        text += *text == '\\';
    }
}

/* Neovim sends a byte that is not UTF-8 as it is. DEL is as long in each encoding. */
static void mend_bytes(char *text, size_t length)
{
    for (size_t at = 0; at < length;) {
        Character character = unicode_decode(text + at, length - at);
        if (!character.valid) {
            memset(text + at, STAND_IN_BYTE, character.length);
        }
        at += character.length;
    }
}

bool has_method(const json_t *body, const char *method)
{
    const char *own = json_string_value(json_object_get(body, "method"));
    return own != NULL && strcmp(own, method) == 0;
}

static bool mentions(const char *body, size_t length, const char *word)
{
    for (size_t at = 0, size = strlen(word); at + size <= length; at++) {
        if (memcmp(body + at, word, size) == 0) {
            return true;
        }
    }
    return false;
}

bool transport_read(Transport *transport, Message *message)
{
    uint32_t length = 0;
    if (!read_header(transport, &length) || !await_bytes(transport, length)) {
        return false;
    }
    char *body = transport->input.items + transport->taken;
    transport->taken += length;
    mend_surrogates(body, body + length);
    *message = (Message){.body = json_loadb(body, length, JSON_DECODE_ANY | JSON_ALLOW_NUL, NULL)};
    if (message->body == NULL && mentions(body, length, "/did")) {
        mend_bytes(body, length);
        message->body = json_loadb(body, length, JSON_ALLOW_NUL, NULL);
        message->hides_change = message->body == NULL;
    }
    return true;
}

/* Writing */

static void write_bytes(Transport *transport, const char *bytes, size_t length)
{
    for (size_t done = 0; done < length;) {
        ssize_t count = write(STDOUT_FILENO, bytes + done, length - done);
        if (count >= 0) {
            done += (size_t)count;
        } else if (errno == EAGAIN || errno == EINTR) {
            is_ready(STDOUT_FILENO, POLLOUT, -1);
        } else {
            transport->ended = true;
            return;
        }
    }
}

static Buffer *begin(Transport *transport)
{
    transport->output.count = 0;
    buffer_add(&transport->output, "{\"jsonrpc\":\"2.0\"");
    return &transport->output;
}

static Buffer *begin_response(Transport *transport, json_t *id, const char *key)
{
    Buffer *out = begin(transport);
    write_key(out, "id");
    write_value(out, id != NULL ? json_incref(id) : json_null());
    write_key(out, key);
    return out;
}

Buffer *transport_begin_reply(Transport *transport, json_t *id)
{
    return begin_response(transport, id, "result");
}

Buffer *transport_begin_notification(Transport *transport, const char *method)
{
    Buffer *out = begin(transport);
    write_string(out, "method", method);
    write_key(out, "params");
    return out;
}

void transport_send(Transport *transport)
{
    Buffer *body = &transport->output;
    buffer_add(body, "}");
    char header[sizeof "Content-Length: 4294967295\r\n\r\n"];
    int length = snprintf(header, sizeof header, "Content-Length: %u\r\n\r\n", body->count);
    write_bytes(transport, header, (size_t)length);
    write_bytes(transport, body->items, body->count);
}

void transport_request(Transport *transport, const char *method, json_t *parameters)
{
    Buffer *out = begin(transport);
    write_number(out, "id", ++transport->requests_sent);
    write_string(out, "method", method);
    if (parameters != NULL) {
        write_key(out, "params");
        write_value(out, parameters);
    }
    transport_send(transport);
}

void transport_refuse(Transport *transport, json_t *id, ErrorCode code, const char *message)
{
    write_value(begin_response(transport, id, "error"),
                json_pack("{si ss}", "code", (int)code, "message", message));
    transport_send(transport);
}

void transport_free(Transport *transport)
{
    array_free(&transport->input);
    array_free(&transport->output);
}
