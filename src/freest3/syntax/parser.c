/* Errors, recovery, and the productions for names that every part of the grammar uses. */
#include "freest3/syntax/parser_state.h"

#include "base/unicode.h"

static void skip_declaration(Parser *p)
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
    skip_declaration(p);
}

static void report_unexpected(Parser *p, const char *wanted)
{
    Span span = token_span(p->tree, p->at);
    TokenKind found = peek(p);
    Quote quote = span_quote(span);
    if (found == TOKEN_INVALID) {
        report_invalid(p, span);
        return;
    }
    diagnose(p->diagnostics, SEVERITY_ERROR, span, "expected %s, but found %s", wanted,
             span_length(span) == 0 ? TOKEN_FACTS[found].spelling : quote.text);
    if (found == TOKEN_BREAK) {
        diagnose(p->diagnostics, SEVERITY_DETAIL, token_span(p->tree, p->at + 1),
                 "a line that is not indented begins a new declaration");
    }
}

void parser_fail_expecting(Parser *p, const char *wanted)
{
    if (!p->failed) {
        report_unexpected(p, wanted);
    }
    skip_declaration(p);
}

void parser_fail_expecting_token(Parser *p, TokenKind wanted)
{
    Buffer text = {0};
    const char *quote = token_has_one_spelling(wanted) ? "'" : "";
    buffer_format(&text, "%s%s%s", quote, TOKEN_FACTS[wanted].spelling, quote);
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
    skip_declaration(p);
}

/* The operators that can be sections or be defined infix. */
bool is_section_operator(const Parser *p, TokenKind kind)
{
    if (kind == TOKEN_SEMICOLON) {
        return p->tree->dialect > DIALECT_3_0;
    }
    return token_is_operator(kind) && kind != TOKEN_CONS && kind != TOKEN_MINUS &&
           kind != TOKEN_FLOAT_MINUS;
}

/* variable = LOWER | "(" operator ")" */
uint32_t variable_length(const Parser *p)
{
    if (peek(p) != TOKEN_LEFT_PAREN) {
        return peek(p) == TOKEN_LOWER;
    }
    TokenKind inside = peek_ahead(p, 1);
    bool is_operator =
        is_section_operator(p, inside) || inside == TOKEN_MINUS || inside == TOKEN_FLOAT_MINUS;
    return is_operator && peek_ahead(p, 2) == TOKEN_RIGHT_PAREN ? 3 : 0;
}

/* label = variable | UPPER */
void parse_label(Parser *p)
{
    uint32_t length = peek(p) == TOKEN_UPPER ? 1 : variable_length(p);
    if (length == 0) {
        parser_fail_expecting(p, "a label");
    }
    p->at += length;
}

/* variable-or-wildcard = variable | "_" */
void parse_variable_or_wildcard(Parser *p)
{
    uint32_t length = peek(p) == TOKEN_WILDCARD ? 1 : variable_length(p);
    if (length == 0) {
        parser_fail_expecting(p, "a variable or '_'");
    }
    leaf(p, length, NODE_NAME);
}

/* binder = name [ ":" KIND ] */
void parse_binder(Parser *p, TokenKind name)
{
    Mark start = mark(p);
    expect(p, name);
    if (consume(p, TOKEN_COLON) && !consume(p, TOKEN_KIND)) {
        parser_fail_expecting(p, p->tree->dialect == DIALECT_3_0
                                     ? "a kind (*S, 1S, *T or 1T)"
                                     : "a kind (*A, 1A, *S, 1S, *T or 1T)");
    }
    finish(p, start, NODE_BINDER);
}

/* binders = binder { binder } */
void parse_binders(Parser *p)
{
    do {
        parse_binder(p, TOKEN_LOWER);
    } while (peek(p) == TOKEN_LOWER);
}
