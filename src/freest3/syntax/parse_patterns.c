#include "freest3/syntax/productions.h"

bool at_pattern(const Parser *p)
{
    TokenKind kind = peek(p);
    return token_is_name(kind) || kind == TOKEN_WILDCARD || kind == TOKEN_LEFT_PAREN ||
           kind == TOKEN_LEFT_BRACKET;
}

/* open-pattern = UPPER { pattern } | pattern */
void parse_open_pattern(Parser *p)
{
    Mark start = mark(p);
    if (!consume(p, TOKEN_UPPER)) {
        parse_pattern(p);
        return;
    }
    while (at_pattern(p)) {
        parse_pattern(p);
    }
    finish(p, start, NODE_CONSTRUCTOR_PATTERN);
}

/* parenthesised-pattern = "(" open-pattern [ "::" pattern ] ")" */
static void parenthesised_pattern(Parser *p)
{
    Mark start = mark(p);
    NodeKind kind = NODE_GROUP_PATTERN;
    expect(p, TOKEN_LEFT_PAREN);
    parse_open_pattern(p);
    if (consume(p, TOKEN_CONS)) {
        kind = NODE_CONS_PATTERN;
        parse_pattern(p);
    } else if (peek(p) == TOKEN_COMMA) {
        parser_fail(p, "a pair is not a pattern; take it apart with 'let (x, y) = ... in'");
    }
    expect(p, TOKEN_RIGHT_PAREN);
    finish(p, start, kind);
}

/* pattern = variable-or-wildcard | UPPER | "[" "]" | parenthesised-pattern */
void parse_pattern(Parser *p)
{
    Mark start = mark(p);
    if (peek(p) == TOKEN_WILDCARD || variable_length(p) > 0) {
        parse_variable_or_wildcard(p);
    } else if (consume(p, TOKEN_UPPER)) {
        finish(p, start, NODE_CONSTRUCTOR_PATTERN);
    } else if (consume(p, TOKEN_LEFT_BRACKET)) {
        expect(p, TOKEN_RIGHT_BRACKET);
        finish(p, start, NODE_NIL_PATTERN);
    } else if (peek(p) == TOKEN_LEFT_PAREN) {
        nested(p, parenthesised_pattern);
    } else {
        parser_fail_expecting(p, "a pattern");
    }
}
