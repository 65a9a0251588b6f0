#include "frontend/erasing.h"

#include "frontend/lexing.h"

bool tokens_lack_comments(const Tree *tree, TokenId first, TokenId last)
{
    for (; first < last; first++) {
        for (uint32_t at = token_span(tree, first).end; at < token_span(tree, first + 1).start;
             at++) {
            if (!is_blank(tree->source->text[at])) {
                return false;
            }
        }
    }
    return true;
}

void add_tokens(Quoter out, TokenId first, TokenId last)
{
    for (TokenId token = first; token <= last; token++) {
        Span span = token_span(out.tree, token);
        bool is_apart = token > first && token_span(out.tree, token - 1).end < span.start;
        buffer_add(out.text, is_apart ? " " : "");
        if (out.respelt != NULL && out.respelt[token] != NULL) {
            buffer_add(out.text, out.respelt[token]);
        } else {
            buffer_append(out.text, span_text(span), span_length(span));
        }
    }
}

void erase_quantifier(Erasures *erasures, const Tree *tree, NodeId forall)
{
    NodeId body = node_last_child(forall);
    Erasure whole = {node_start(tree, forall), node_start(tree, body), "", 0};
    while (whole.covers < erasures->count &&
           erasures->items[erasures->count - 1 - whole.covers].start > whole.start) {
        whole.covers++;
    }
    if (whole.covers > 0 &&
        tokens_lack_comments(tree, node_first_token(tree, forall), node_first_token(tree, body))) {
        array_push(erasures, whole);
    }
}
