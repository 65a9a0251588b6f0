/* JSON-RPC messages on standard input and output, each after a Content-Length header. */
#ifndef LSP_TRANSPORT_H
#define LSP_TRANSPORT_H

#include "base/buffer.h"

#include <jansson.h>

enum {
    MESSAGE_LIMIT_MIB = 64
};

typedef enum {
    ERROR_PARSE = -32700,
    ERROR_INVALID_REQUEST = -32600,
    ERROR_NO_METHOD = -32601,
    ERROR_INVALID_PARAMETERS = -32602,
    ERROR_NOT_INITIALIZED = -32002,
    ERROR_CANCELLED = -32800,
} ErrorCode;

/* A zeroed transport is ready to use. */
typedef struct {
    Buffer input;
    uint32_t taken; /* of the input */
    Buffer output;
    bool ended;        /* no more can be read or written */
    const char *fault; /* if that is because a header was wrong, how */
    uint32_t requests_sent;
} Transport;

/* Whether any of the next message has come. */
bool transport_has_input(const Transport *transport);

typedef struct {
    json_t *body;      /* NULL if it is not JSON */
    bool hides_change; /* it is not, but looks like news of a document's text */
    bool is_cancelled;
} Message;

bool has_method(const json_t *body, const char *method);

/* Waits for the next message. Returns false at the end of the input, and after a bad header, since
 * nothing then says where the next message starts. */
bool transport_read(Transport *transport, Message *message);

/* Each begins a message, and returns the buffer in which its result or its parameters are to be
 * written. One that is not sent is dropped when the next begins. */
Buffer *transport_begin_reply(Transport *transport, json_t *id);
Buffer *transport_begin_notification(Transport *transport, const char *method);
void transport_send(Transport *transport);

/* It takes the parameters, which may be NULL. */
void transport_request(Transport *transport, const char *method, json_t *parameters);

/* `id` is NULL if it is not known. */
void transport_refuse(Transport *transport, json_t *id, ErrorCode code, const char *message);

void transport_free(Transport *transport);

#endif
