#include "freest3/syntax/productions.h"

static bool is_basic_type(TokenKind kind)
{
    return (kind >= TOKEN_INT_TYPE && kind <= TOKEN_WAIT) || kind == TOKEN_UNIT;
}

static bool is_polarity(TokenKind kind)
{
    return kind == TOKEN_BANG || kind == TOKEN_QUESTION;
}

static bool is_view(TokenKind kind)
{
    return kind == TOKEN_PLUS || kind == TOKEN_AMPERSAND;
}

bool at_type(const Parser *p)
{
    TokenKind kind = peek(p);
    return is_basic_type(kind) || token_is_name(kind) || is_polarity(kind) || is_view(kind) ||
           kind == TOKEN_STAR || kind == TOKEN_LEFT_PAREN || kind == TOKEN_LEFT_BRACKET ||
           kind == TOKEN_FORALL || kind == TOKEN_REC || kind == TOKEN_DUALOF;
}

/* message = ( "!" | "?" ) prefix-type
 * dual    = "dualof" prefix-type */
static void prefixed(Parser *p, NodeKind kind)
{
    Mark start = mark(p);
    advance(p);
    nested(p, parse_prefix_type);
    finish(p, start, kind);
}

/* branch = label ":" type, or just the label in a shared choice */
static void branch(Parser *p, bool shared)
{
    Mark start = mark(p);
    parse_label(p);
    if (!shared) {
        expect(p, TOKEN_COLON);
        nested(p, parse_type);
    }
    finish(p, start, NODE_BRANCH);
}

/* choice = ( "+" | "&" ) "{" branch { "," branch } "}" */
static void choice(Parser *p, bool shared)
{
    Mark start = mark(p);
    advance(p);
    expect(p, TOKEN_LEFT_BRACE);
    do {
        branch(p, shared);
    } while (consume(p, TOKEN_COMMA));
    expect(p, TOKEN_RIGHT_BRACE);
    finish(p, start, NODE_CHOICE_TYPE);
}

/* shared = "*" ( message | choice ) */
static void shared(Parser *p)
{
    Mark start = mark(p);
    expect(p, TOKEN_STAR);
    if (is_polarity(peek(p))) {
        prefixed(p, NODE_MESSAGE_TYPE);
    } else if (is_view(peek(p))) {
        choice(p, true);
    } else {
        parser_fail_expecting(p, "'!', '?', '+' or '&' after the '*' of a shared channel");
    }
    finish(p, start, NODE_SHARED_TYPE);
}

/* forall = "forall" binders "." type
 * rec    = "rec" binder "." type */
static void quantified(Parser *p, NodeKind kind)
{
    Mark start = mark(p);
    advance(p);
    if (kind == NODE_FORALL_TYPE) {
        parse_binders(p);
    } else {
        parse_binder(p, TOKEN_LOWER);
    }
    expect(p, TOKEN_DOT);
    nested(p, parse_type);
    finish(p, start, kind);
}

/* list-type = "[" "Int" "]" */
static void list_type(Parser *p)
{
    Mark start = mark(p);
    expect(p, TOKEN_LEFT_BRACKET);
    if (!consume(p, TOKEN_INT_TYPE)) {
        parser_fail_expecting(p, "'Int', as [Int] is the only list type");
    }
    expect(p, TOKEN_RIGHT_BRACKET);
    finish(p, start, NODE_LIST_TYPE);
}

/* parenthesised-type = "(" type { "," type } ")" */
static void parenthesised_type(Parser *p)
{
    Mark start = mark(p);
    NodeKind kind = NODE_GROUP_TYPE;
    expect(p, TOKEN_LEFT_PAREN);
    nested(p, parse_type);
    while (consume(p, TOKEN_COMMA)) {
        kind = NODE_TUPLE_TYPE;
        nested(p, parse_type);
    }
    expect(p, TOKEN_RIGHT_PAREN);
    finish(p, start, kind);
}

/* prefix-type = LOWER | UPPER | "Int" | "Float" | "Char" | "String" | "()" | "Skip" | "End"
 *             | "Close" | "Wait" | parenthesised-type | message | choice | shared | dual
 *             | forall | rec | list-type */
void parse_prefix_type(Parser *p)
{
    TokenKind first = peek(p);
    if (token_is_name(first)) {
        leaf(p, 1, first == TOKEN_LOWER ? NODE_TYPE_VARIABLE : NODE_TYPE_NAME);
    } else if (is_basic_type(first)) {
        leaf(p, 1, NODE_BASIC_TYPE);
    } else if (first == TOKEN_LEFT_PAREN) {
        parenthesised_type(p);
    } else if (is_polarity(first) || first == TOKEN_DUALOF) {
        prefixed(p, first == TOKEN_DUALOF ? NODE_DUAL_TYPE : NODE_MESSAGE_TYPE);
    } else if (is_view(first)) {
        choice(p, false);
    } else if (first == TOKEN_STAR) {
        shared(p);
    } else if (first == TOKEN_FORALL || first == TOKEN_REC) {
        quantified(p, first == TOKEN_FORALL ? NODE_FORALL_TYPE : NODE_REC_TYPE);
    } else if (first == TOKEN_LEFT_BRACKET) {
        list_type(p);
    } else {
        parser_fail_expecting(p, "a type");
    }
}

/* sequence-type = prefix-type { ";" prefix-type } */
void parse_sequence_type(Parser *p)
{
    Mark start = mark(p);
    parse_prefix_type(p);
    if (peek(p) == TOKEN_SEMICOLON) {
        while (consume(p, TOKEN_SEMICOLON)) {
            parse_prefix_type(p);
        }
        finish(p, start, NODE_SEQUENCE_TYPE);
    }
}

/* type = sequence-type { ( "->" | "1->" ) sequence-type } */
void parse_type(Parser *p)
{
    Mark start = mark(p);
    parse_sequence_type(p);
    if (token_is_arrow(peek(p))) {
        while (token_is_arrow(peek(p))) {
            advance(p);
            parse_sequence_type(p);
        }
        finish(p, start, NODE_FUNCTION_TYPE);
    }
}
