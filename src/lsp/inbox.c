#include "lsp/inbox.h"

enum {
    WAITING_LIMIT = 4096
};

static void cancel(Inbox *inbox, const json_t *id)
{
    for (uint32_t at = inbox->next; id != NULL && at < inbox->waiting.count; at++) {
        Message *message = &inbox->waiting.items[at];
        message->is_cancelled |= json_equal(id, json_object_get(message->body, "id"));
    }
}

static void read_one(Inbox *inbox, Transport *transport)
{
    Message message;
    if (transport_read(transport, &message)) {
        if (has_method(message.body, "$/cancelRequest")) {
            cancel(inbox, json_object_get(json_object_get(message.body, "params"), "id"));
        }
        array_push(&inbox->waiting, message);
    }
}

void inbox_read_ahead(Inbox *inbox, Transport *transport)
{
    while (inbox->waiting.count < WAITING_LIMIT && transport_has_input(transport)) {
        read_one(inbox, transport);
    }
}

bool inbox_await(Inbox *inbox, Transport *transport)
{
    if (inbox_is_empty(inbox)) {
        inbox->waiting.count = inbox->next = 0;
        read_one(inbox, transport);
    }
    return !inbox_is_empty(inbox);
}

void inbox_drop_first(Inbox *inbox)
{
    json_decref(inbox->waiting.items[inbox->next++].body);
}

void inbox_free(Inbox *inbox)
{
    while (!inbox_is_empty(inbox)) {
        inbox_drop_first(inbox);
    }
    array_free(&inbox->waiting);
}
