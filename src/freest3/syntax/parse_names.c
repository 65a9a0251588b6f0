/* The productions for names that every part of the grammar uses. */
#include "freest3/syntax/productions.h"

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
    advance_by(p, length);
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
