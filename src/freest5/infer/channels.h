/* The operations that no type can describe, since they read their channel's. */
#ifndef FREEST5_INFER_CHANNELS_H
#define FREEST5_INFER_CHANNELS_H

#include "freest5/infer/checker.h"

bool is_channel_operation(const Tree *tree, NodeId node);
TypeId operate_on_channel(Checker *c, NodeId operation, Typed channel);

/* What follows a choice or a message at the head. Each is THE_ERROR after an error. */
TypeId after_branch(Checker *c, Head choice, TokenId label);
TypeId after_message(Checker *c, Head message);

/* 5-dev has forms of their own for shared channels, and takes neither form for the other. */
void check_sharing(Checker *c, Head head, NodeId node, bool is_for_shared);

#endif
