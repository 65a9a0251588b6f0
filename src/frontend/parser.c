#include "frontend/parser.h"

#include "base/unicode.h"

void parser_skip_declaration(Parser *p)
{
    p->failed = true;
    while (peek(p) != TOKEN_BREAK && peek(p) != TOKEN_END_OF_FILE) {
        advance(p);
    }
}

static void report_invalid(Parser *p, Span span)
{
    const char *text = span_text(span);
    const char *message = text[0] == '{'    ? "this comment is never closed with '-}'"
                          : text[0] == '"'  ? "this string is never closed"
                          : text[0] == '\'' ? "a character literal holds exactly one character"
                                            : NULL;
    Character character = unicode_decode(text, span_length(span));
    if (message != NULL) {
        span.end = span.start + 1;
        diagnose(p->diagnostics, SEVERITY_ERROR, span, "%s", message);
    } else if (!character.valid) {
        diagnose(p->diagnostics, SEVERITY_ERROR, span,
                 "the byte 0x%02X is not UTF-8, which FreeST needs outside comments and strings",
                 character.code);
    } else if (unicode_is_control(character.code)) {
        diagnose(p->diagnostics, SEVERITY_ERROR, span,
                 "FreeST has no use for the control character U+%04X here", character.code);
    } else {
        diagnose(p->diagnostics, SEVERITY_ERROR, span,
                 "FreeST has no use for the character %s (U+%04X) here", span_quote(span).text,
                 character.code);
    }
}

void parser_fail(Parser *p, const char *message)
{
    if (!p->failed) {
        diagnose(p->diagnostics, SEVERITY_ERROR, token_span(p->tree, p->at), "%s", message);
    }
    parser_skip_declaration(p);
}

static void report_unexpected(Parser *p, const char *wanted)
{
    TokenKind found = peek(p);
    Span span = token_span(p->tree, p->at);
    Span next_line = span;
    if (p->at >= p->limit) {
        span.start = span.end = token_span(p->tree, p->at - 1).end;
    }
    Quote quote = span_quote(span);
    if (found == TOKEN_INVALID) {
        report_invalid(p, span);
        return;
    }
    diagnose(p->diagnostics, SEVERITY_ERROR, span, "expected %s, but found %s", wanted,
             span_length(span) == 0 ? p->tree->grammar->tokens[found].spelling : quote.text);
    if (p->at >= p->limit) {
        diagnose(p->diagnostics, SEVERITY_DETAIL, next_line,
                 "this line is not indented enough to continue it");
    } else if (found == TOKEN_BREAK) {
        diagnose(p->diagnostics, SEVERITY_DETAIL, token_span(p->tree, p->at + 1),
                 "a line that is not indented begins a new declaration");
    }
}

void parser_fail_expecting(Parser *p, const char *wanted)
{
    if (!p->failed) {
        report_unexpected(p, wanted);
    }
    parser_skip_declaration(p);
}

void parser_fail_expecting_token(Parser *p, TokenKind wanted)
{
    if (p->failed) {
        parser_skip_declaration(p);
        return;
    }
    Buffer text = {0};
    const char *quote =
        wanted == TOKEN_LEFT_PAREN || wanted >= p->tree->grammar->first_with_one_spelling ? "'"
                                                                                          : "";
    buffer_format(&text, "%s%s%s", quote, p->tree->grammar->tokens[wanted].spelling, quote);
    parser_fail_expecting(p, buffer_string(&text));
    array_free(&text);
}

void nested(Parser *p, void (*production)(Parser *))
{
    if (p->depth < NESTING_LIMIT) {
        p->depth++;
        production(p);
        p->depth--;
        return;
    }
    if (!p->failed) {
        diagnose(p->diagnostics, SEVERITY_ERROR, token_span(p->tree, p->at),
                 "this is nested more than %d levels deep, which is the limit", NESTING_LIMIT);
    }
    parser_skip_declaration(p);
}

Parser parser_begin(Tree *tree, Diagnostics *diagnostics)
{
    tree_add_node(tree, NODE_FILE, (Node){0, tree->tokens.count - 1, 0, 0});
    Parser parser = {.tree = tree, .diagnostics = diagnostics};
    set_limit(&parser, tree->tokens.count);
    return parser;
}

/* The declarations were linked as the file's siblings. */
void parser_end(Parser *p)
{
    Node *file = &p->tree->nodes.items[0];
    file->child = file->next;
    file->next = 0;
}

void finish_declaration(Parser *p, Mark start, NodeKind kind)
{
    if (p->failed) {
        Tree *tree = p->tree;
        tree->nodes.count = tree->node_kinds.count = start.sibling + 1;
        tree->nodes.items[start.sibling].next = 0;
    }
    finish(p, start, p->failed ? NODE_ERROR : kind);
    p->failed = false;
}
