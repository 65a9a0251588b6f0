/* The messages that have come and are not yet answered. Reading ahead lets a burst of changes cost
 * one analysis, and a request that is cancelled while it waits cost none. */
#ifndef LSP_INBOX_H
#define LSP_INBOX_H

#include "lsp/transport.h"

/* A zeroed inbox is empty. */
typedef struct {
    Array(Message) waiting;
    uint32_t next;
} Inbox;

/* Takes in all that has come, without waiting for more. Pointers to messages are then stale. */
void inbox_read_ahead(Inbox *inbox, Transport *transport);

/* Waits until there is a message. Returns false at the end of the input. */
bool inbox_await(Inbox *inbox, Transport *transport);

static inline const Message *inbox_first(const Inbox *inbox)
{
    return &inbox->waiting.items[inbox->next];
}

static inline bool inbox_is_empty(const Inbox *inbox)
{
    return inbox->next == inbox->waiting.count;
}

void inbox_drop_first(Inbox *inbox);
void inbox_free(Inbox *inbox);

#endif
