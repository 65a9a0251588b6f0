#include "freest3/syntax/lexer.h"
#include "freest3/syntax/syntax.h"

static bool is_capitalised(const Tree *tree, TokenId token)
{
    Span span = token_span(tree, token);
    return span_length(span) > 0 && *span_text(span) >= 'A' && *span_text(span) <= 'Z';
}

static Import module_name(const Tree *tree, TokenId at, Arena *arena)
{
    Buffer name = {0};
    Span whole = token_span(tree, at);
    for (;; at += 2) {
        Span part = token_span(tree, at);
        buffer_append(&name, span_text(part), span_length(part));
        whole.end = part.end;
        if (token_kind(tree, at + 1) != TOKEN_DOT || !is_capitalised(tree, at + 2)) {
            return (Import){.name = buffer_finish(&name, arena), .span = whole};
        }
        array_push(&name, '.');
    }
}

void header_read(Header *header, Tree *tree, Arena *arena)
{
    lex_header(tree);
    for (TokenId at = 0; at + 1 < tree->tokens.count; at++) {
        if (!is_capitalised(tree, at + 1)) {
            continue;
        }
        if (at == 0 && token_kind(tree, at) == TOKEN_MODULE) {
            header->module = module_name(tree, at + 1, arena);
        } else if (token_kind(tree, at) == TOKEN_IMPORT) {
            array_push(&header->imports, module_name(tree, at + 1, arena));
        }
    }
}
