#include "freest5/syntax/productions.h"

/* var = name | "(" OP ")" */
uint32_t variable_tokens(const Parser *p)
{
    if (peek(p) != TOKEN_LEFT_PAREN) {
        return peek(p) == TOKEN_LOWER;
    }
    return token_is_function(peek_ahead(p, 1)) && peek_ahead(p, 2) == TOKEN_RIGHT_PAREN ? 3 : 0;
}

bool starts_as_pattern(const Parser *p)
{
    return peek(p) == TOKEN_LOWER && peek_ahead(p, 1) == TOKEN_AT &&
           token_span(p->tree, p->at).end == token_span(p->tree, p->at + 1).start;
}

bool starts_atomic_pattern(const Parser *p)
{
    TokenKind kind = peek(p);
    return token_is_name(kind) || token_is_literal(kind) || kind == TOKEN_WILDCARD ||
           kind == TOKEN_WAIT || kind == TOKEN_LEFT_PAREN || kind == TOKEN_LEFT_BRACKET;
}

static bool starts_session_pattern(const Parser *p)
{
    TokenKind kind = peek_ahead(p, peek(p) == TOKEN_STAR);
    return kind == TOKEN_QUESTION || kind == TOKEN_AMPERSAND;
}

bool starts_pattern(const Parser *p)
{
    return starts_atomic_pattern(p) || starts_session_pattern(p);
}

/* package = ( "@" ( abstraction-binder | WILDCARD ) "," )+ pattern */
static NodeKind package(Parser *p)
{
    while (peek(p) == TOKEN_AT) {
        Mark start = mark(p);
        advance(p);
        if (peek(p) == TOKEN_WILDCARD) {
            only_with(p, FEATURE_UNNAMED_UNPACKING);
            advance(p);
        } else {
            take_abstraction_binder(p);
        }
        finish(p, start, NODE_TYPE_PARAMETER);
        expect(p, TOKEN_COMMA);
    }
    nested(p, take_pattern);
    return NODE_PACKAGE_PATTERN;
}

/* Returns how many there were. */
static uint32_t patterns_with_commas(Parser *p)
{
    uint32_t count = 0;
    do {
        nested(p, take_pattern);
        count++;
    } while (consume(p, TOKEN_COMMA));
    return count;
}

/* parenthesised = "(" [ package | pattern { "," pattern } | pattern ":" type ] ")" */
static void parenthesised(Parser *p, bool may_have_type)
{
    Mark start = mark(p);
    advance(p);
    NodeKind kind = peek(p) == TOKEN_AT ? package(p)
                    : peek(p) != TOKEN_RIGHT_PAREN && patterns_with_commas(p) == 1
                        ? NODE_GROUP_PATTERN
                        : NODE_TUPLE_PATTERN;
    if (kind == NODE_GROUP_PATTERN && may_have_type && consume(p, TOKEN_COLON)) {
        nested(p, take_type);
        kind = NODE_TYPED_PATTERN;
    }
    expect(p, TOKEN_RIGHT_PAREN);
    finish(p, start, kind);
}

/* apat = LITERAL | WILDCARD | var | NAME | "Wait" | name"@" apat | parenthesised
 *      | "[" [ pattern { "," pattern } ] ( "]" | "]'" ) */
static void take_atomic_pattern(Parser *p)
{
    Mark start = mark(p);
    TokenKind first = peek(p);
    if (starts_as_pattern(p)) {
        leaf(p, 1, NODE_NAME);
        advance(p);
        nested(p, take_atomic_pattern);
        finish(p, start, NODE_AS_PATTERN);
    } else if (variable_tokens(p) > 0) {
        leaf(p, variable_tokens(p), NODE_NAME);
    } else if (first == TOKEN_LEFT_PAREN) {
        parenthesised(p, false);
    } else if (consume(p, TOKEN_LEFT_BRACKET)) {
        if (starts_pattern(p)) {
            patterns_with_commas(p);
        }
        if (!consume(p, TOKEN_LINEAR_BRACKET)) {
            expect(p, TOKEN_RIGHT_BRACKET);
        }
        finish(p, start, NODE_LIST_PATTERN);
    } else if (starts_atomic_pattern(p)) {
        leaf(p, 1,
             first == TOKEN_UPPER      ? NODE_CONSTRUCTOR_PATTERN
             : first == TOKEN_WILDCARD ? NODE_WILDCARD_PATTERN
             : first == TOKEN_WAIT     ? NODE_WAIT_PATTERN
                                       : NODE_LITERAL_PATTERN);
    } else {
        parser_fail_expecting(p, "a pattern");
    }
}

/* session = [ "*" ] "?" apat ";" pattern | "?" "type" binder "." pattern
 *         | "&" NAME apat | "*" "&" NAME [ apat ] | "*" "?" apat */
static NodeKind session(Parser *p)
{
    if (peek(p) == TOKEN_STAR) {
        only_with(p, FEATURE_SHARED_PATTERNS);
    }
    bool shared = consume(p, TOKEN_STAR);
    if (consume(p, TOKEN_AMPERSAND)) {
        expect(p, TOKEN_UPPER);
        if (!shared || starts_atomic_pattern(p)) {
            take_atomic_pattern(p);
        }
        return NODE_BRANCH_PATTERN;
    }
    advance(p);
    bool of_type = !shared && consume(p, TOKEN_TYPE);
    of_type ? take_binder(p, false) : take_atomic_pattern(p);
    if (shared && peek(p) != TOKEN_SEMICOLON) {
        only_with(p, FEATURE_BARE_SHARED_INPUT);
        return NODE_INPUT_PATTERN;
    }
    expect(p, of_type ? TOKEN_DOT : TOKEN_SEMICOLON);
    nested(p, take_pattern);
    return of_type ? NODE_TYPE_INPUT_PATTERN : NODE_INPUT_PATTERN;
}

/* element = session | NAME { apat } | apat */
static void element(Parser *p)
{
    Mark start = mark(p);
    if (starts_session_pattern(p)) {
        finish(p, start, session(p));
    } else if (consume(p, TOKEN_UPPER)) {
        while (starts_atomic_pattern(p)) {
            take_atomic_pattern(p);
        }
        finish(p, start, NODE_CONSTRUCTOR_PATTERN);
    } else {
        take_atomic_pattern(p);
    }
}

/* pattern = element { ( "::" | "::'" ) element } */
void take_pattern(Parser *p)
{
    Mark start = mark(p);
    element(p);
    if (token_is_cons(peek(p))) {
        while (token_is_cons(peek(p))) {
            advance(p);
            element(p);
        }
        finish(p, start, NODE_CONS_PATTERN);
    }
}

/* parameter = apat | "@" abstraction-name | multiplicity-binder
 * A lambda's may also be "(" pattern ":" type ")" or "@" abstraction-binder. */
void take_parameters(Parser *p, bool of_lambda)
{
    do {
        Mark start = mark(p);
        if (consume(p, TOKEN_AT)) {
            of_lambda &&peek(p) != TOKEN_WILDCARD ? take_abstraction_binder(p)
                                                  : take_abstraction_name(p);
            finish(p, start, NODE_TYPE_PARAMETER);
        } else if (peek(p) == TOKEN_HASH) {
            take_multiplicity_binder(p, true);
        } else if (peek(p) == TOKEN_LEFT_PAREN && variable_tokens(p) == 0) {
            parenthesised(p, of_lambda);
        } else {
            take_atomic_pattern(p);
        }
    } while (starts_atomic_pattern(p) || peek(p) == TOKEN_AT || peek(p) == TOKEN_HASH);
}
