#include "freest5/syntax/productions.h"

static void sequence(Parser *p);

static bool is_polarity(TokenKind kind)
{
    return kind == TOKEN_BANG || kind == TOKEN_QUESTION;
}

static bool starts_message(const Parser *p, uint32_t ahead)
{
    return is_polarity(peek_ahead(p, ahead + (peek_ahead(p, ahead) == TOKEN_STAR)));
}

static bool starts_choice(const Parser *p)
{
    uint32_t ahead = peek(p) == TOKEN_STAR;
    return (peek_ahead(p, ahead) == TOKEN_PLUS || peek_ahead(p, ahead) == TOKEN_AMPERSAND) &&
           peek_ahead(p, ahead + 1) == TOKEN_LEFT_BRACE;
}

bool starts_atomic_type(const Parser *p)
{
    TokenKind kind = peek(p);
    return token_is_name(kind) || token_is_basic_type(kind) || kind == TOKEN_VOID ||
           kind == TOKEN_LEFT_PAREN || kind == TOKEN_LEFT_BRACKET || starts_message(p, 0) ||
           starts_choice(p);
}

/* choice = ( "+" | "&" ) "{" NAME ":" type { "," NAME ":" type } "}"
 *        | "*" ( "+" | "&" ) "{" NAME { "," NAME } "}" */
static NodeKind choice(Parser *p)
{
    bool shared = consume(p, TOKEN_STAR);
    advance_by(p, 2);
    do {
        Mark start = mark(p);
        expect(p, TOKEN_UPPER);
        if (!shared) {
            expect(p, TOKEN_COLON);
            nested(p, take_type);
        }
        finish(p, start, NODE_BRANCH);
    } while (consume(p, TOKEN_COMMA));
    expect(p, TOKEN_RIGHT_BRACE);
    return NODE_CHOICE_TYPE;
}

static void groups(Parser *p)
{
    do {
        take_binder(p, true);
    } while (starts_binder(p));
}

/* arrows = { arrow seq }; it stops after an arrow that a ')' follows, and says so. */
static bool arrows(Parser *p)
{
    while (starts_arrow(p)) {
        take_arrow(p);
        if (peek(p) == TOKEN_RIGHT_PAREN) {
            return true;
        }
        sequence(p);
    }
    return false;
}

/* inside = type { "," type } | seq arrow */
static NodeKind types_or_section(Parser *p)
{
    Mark start = mark(p);
    sequence(p);
    if (starts_arrow(p)) {
        take_arrow(p);
        if (peek(p) == TOKEN_RIGHT_PAREN) {
            return NODE_ARROW_SECTION;
        }
        sequence(p);
        if (arrows(p)) {
            parser_fail_expecting(p, "a type");
        }
        finish(p, start, NODE_FUNCTION_TYPE);
    }
    NodeKind kind = peek(p) == TOKEN_COMMA ? NODE_TUPLE_TYPE : NODE_GROUP_TYPE;
    while (consume(p, TOKEN_COMMA)) {
        take_type(p);
    }
    return kind;
}

/* parenthesised = "(" [ inside | "exists" group { group } "," type | arrow [ type ]
 *                     | [ "*" ] ( "!" | "?" ) ] ")" */
static void parenthesised(Parser *p)
{
    Mark start = mark(p);
    NodeKind kind = NODE_TUPLE_TYPE;
    advance(p);
    uint32_t polarity = peek(p) == TOKEN_STAR;
    if (starts_message(p, 0) && peek_ahead(p, polarity + 1) == TOKEN_RIGHT_PAREN) {
        advance_by(p, polarity + 1);
        kind = NODE_MESSAGE_TYPE;
    } else if (consume(p, TOKEN_EXISTS)) {
        groups(p);
        expect(p, TOKEN_COMMA);
        take_type(p);
        kind = NODE_EXISTS_TYPE;
    } else if (starts_arrow(p)) {
        take_arrow(p);
        if (peek(p) != TOKEN_RIGHT_PAREN) {
            take_type(p);
        }
        kind = NODE_ARROW_SECTION;
    } else if (peek(p) != TOKEN_RIGHT_PAREN) {
        kind = types_or_section(p);
    }
    expect(p, TOKEN_RIGHT_PAREN);
    finish(p, start, kind);
}

/* atype = NAME | name | void | parenthesised | "[" [ type ] ( "]" | "]'" ) | choice
 *       | [ "*" ] ( "!" | "?" ) atype */
void take_atomic_type(Parser *p)
{
    Mark start = mark(p);
    TokenKind first = peek(p);
    if (token_is_name(first) || token_is_basic_type(first)) {
        leaf(p, 1,
             first == TOKEN_UPPER   ? NODE_TYPE_NAME
             : first == TOKEN_LOWER ? NODE_TYPE_VARIABLE
                                    : NODE_BASIC_TYPE);
    } else if (first == TOKEN_LEFT_PAREN) {
        nested(p, parenthesised);
    } else if (starts_message(p, 0)) {
        advance_by(p, first == TOKEN_STAR ? 2U : 1U);
        nested(p, take_atomic_type);
        finish(p, start, NODE_MESSAGE_TYPE);
    } else if (starts_choice(p)) {
        finish(p, start, choice(p));
    } else if (first == TOKEN_VOID) {
        take_void(p);
    } else if (consume(p, TOKEN_LEFT_BRACKET)) {
        if (peek(p) == TOKEN_RIGHT_BRACKET || peek(p) == TOKEN_LINEAR_BRACKET) {
            only_with(p, FEATURE_LIST_OPERATORS);
        } else {
            nested(p, take_type);
        }
        if (!consume(p, TOKEN_LINEAR_BRACKET)) {
            expect(p, TOKEN_RIGHT_BRACKET);
        }
        finish(p, start, NODE_LIST_TYPE);
    } else {
        parser_fail_expecting(p, "a type");
    }
}

/* applied = ( "Dual" atype | atype ) { atype } */
static void applied(Parser *p)
{
    Mark start = mark(p);
    bool dual = consume(p, TOKEN_DUAL);
    take_atomic_type(p);
    if (dual) {
        finish(p, start, NODE_DUAL_TYPE);
    }
    if (starts_atomic_type(p)) {
        while (starts_atomic_type(p)) {
            take_atomic_type(p);
        }
        finish(p, start, NODE_APPLIED_TYPE);
    }
}

/* quantified = "forall" ( binder | multiplicity-binder )+ arrow type
 *            | "\" group { group } "->" type
 *            | ( "!" | "?" ) "type" binder "." seq
 * Returns false if none is next. */
static bool quantified(Parser *p)
{
    Mark start = mark(p);
    if (consume(p, TOKEN_FORALL)) {
        do {
            peek(p) == TOKEN_HASH ? take_multiplicity_binder(p, false) : take_binder(p, true);
        } while (starts_binder(p) || peek(p) == TOKEN_HASH);
        take_arrow(p);
        nested(p, take_type);
        finish(p, start, NODE_FORALL_TYPE);
    } else if (consume(p, TOKEN_LAMBDA)) {
        groups(p);
        expect(p, TOKEN_ARROW);
        nested(p, take_type);
        finish(p, start, NODE_OPERATOR_TYPE);
    } else if (is_polarity(peek(p)) && peek_ahead(p, 1) == TOKEN_TYPE) {
        advance_by(p, 2);
        take_binder(p, false);
        expect(p, TOKEN_DOT);
        nested(p, sequence);
        finish(p, start, NODE_TYPE_MESSAGE);
    }
    return p->at > start.token;
}

/* seq = { applied ";" } ( applied | quantified ) */
static void sequence(Parser *p)
{
    Mark start = mark(p);
    bool several = false;
    while (!quantified(p)) {
        applied(p);
        if (!consume(p, TOKEN_SEMICOLON)) {
            break;
        }
        several = true;
    }
    if (several) {
        finish(p, start, NODE_SEQUENCE_TYPE);
    }
}

/* type = seq arrows */
void take_type(Parser *p)
{
    Mark start = mark(p);
    sequence(p);
    if (starts_arrow(p)) {
        if (arrows(p)) {
            parser_fail_expecting(p, "a type");
        }
        finish(p, start, NODE_FUNCTION_TYPE);
    }
}
