#include "freest5/infer/channels.h"

#include "freest5/infer/heads.h"
#include "freest5/infer/matching.h"
#include "freest5/infer/misspelling.h"
#include "freest5/infer/written.h"

bool is_channel_operation(const Tree *tree, NodeId node)
{
    NodeKind kind = node_kind(tree, node);
    return kind == NODE_SELECT || kind == NODE_SEND_TYPE || kind == NODE_RECEIVE_TYPE;
}

/* A shared channel stays as it was. */
static TypeId continued(Checker *c, Head head, TypeId continuation)
{
    if (term_at(&c->store, head.type)->flavour & SHARED) {
        return head.dual ? make_dual(&c->store, head.type) : head.type;
    }
    return head_continued(&c->store, head, continuation);
}

void check_sharing(Checker *c, Head head, NodeId node, bool is_for_shared)
{
    bool is_shared = term_at(&c->store, head.type)->flavour & SHARED;
    if (is_shared != is_for_shared && enforces(c, FEATURE_STRICT_SHARING)) {
        static const char *const ADVICE[2][2] = {{"leave out the '*'", "put a '*' in front"},
                                                 {"use 'select'", "use 'select_'"}};
        report_error(c, node, "%s meets a %s channel; %s", quote_of(c, node).text,
                     is_shared ? "shared" : "linear",
                     ADVICE[node_kind(c->tree, node) == NODE_SELECT][is_shared]);
    }
}

TypeId after_branch(Checker *c, Head choice, TokenId label)
{
    TypeId continuation = branch_labelled(&c->store, choice.type, token_name(c->tree, label));
    if (continuation == 0) {
        report_unknown_label(c, choice.type, label);
        c->laxer_in |= c->built_in != NULL ? IN_ALL : 0; /* the streams have changed their labels */
        return THE_ERROR;
    }
    return continued(c, choice, part_filled(&c->store, choice.type, continuation));
}

TypeId after_message(Checker *c, Head message)
{
    return continued(c, message, THE_SKIP);
}

/* The snapshot forgets to check that the type fits its binder. */
static TypeId send_type(Checker *c, NodeId node, Typed channel)
{
    Store *store = &c->store;
    TypeId given = read_argument(c, node);
    Head head;
    if (!expose(c, channel, TYPE_EXCHANGE, OUTWARD, &head)) {
        return THE_ERROR;
    }
    demand_fit(c, given, part_of(store, part_of(store, head.type, 0), 0), CAUSE_GIVEN, node);
    return head_continued(store, head, binder_open(store, head.type, given));
}

TypeId operate_on_channel(Checker *c, NodeId operation, Typed channel)
{
    Head head;
    if (node_kind(c->tree, operation) == NODE_SEND_TYPE) {
        return send_type(c, node_last_child(operation), channel);
    }
    if (node_kind(c->tree, operation) == NODE_SELECT) {
        if (!expose(c, channel, TYPE_CHOICE, OUTWARD, &head)) {
            return THE_ERROR;
        }
        check_sharing(c, head, operation, node_begins_with(c->tree, operation) != TOKEN_SELECT);
        return after_branch(c, head, node_last_token(c->tree, operation));
    }
    if (!expose(c, channel, TYPE_EXCHANGE, 0, &head)) {
        return THE_ERROR;
    }
    TypeId variable = 0;
    TypeId body =
        head_continued(&c->store, head, binder_open_fresh(&c->store, head.type, &variable));
    return make_of(&c->store, TYPE_EXISTS, variable, body);
}
