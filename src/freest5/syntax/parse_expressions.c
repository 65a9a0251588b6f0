#include "freest5/syntax/productions.h"

static void take_expression(Parser *p);
static void block(Parser *p);
static void operation(Parser *p, Precedence loosest);

/* type-argument = "@" atype */
static void type_argument(Parser *p)
{
    Mark start = mark(p);
    advance(p);
    take_atomic_type(p);
    finish(p, start, NODE_TYPE_ARGUMENT);
}

static void section_operator(Parser *p)
{
    if (peek(p) == TOKEN_LINEAR_CONS) {
        only_with(p, FEATURE_LINEAR_CONS_SECTIONS);
    }
    advance(p);
}

/* inside = expression { "," expression } | expression OP | OP expression
 *        | type-argument { type-argument } "," expression */
static NodeKind inside_parentheses(Parser *p)
{
    TokenKind first = peek(p);
    if (first == TOKEN_AT) {
        while (peek(p) == TOKEN_AT) {
            type_argument(p);
        }
        expect(p, TOKEN_COMMA);
        take_expression(p);
        return NODE_PACKAGE;
    }
    if (first >= TOKEN_DOT && first != TOKEN_MINUS && first != TOKEN_FLOAT_MINUS) {
        only_with(p, FEATURE_RIGHT_SECTIONS);
        section_operator(p);
        take_expression(p);
        return NODE_RIGHT_SECTION;
    }
    take_expression(p);
    if (peek(p) >= TOKEN_DOT) {
        section_operator(p);
        return NODE_LEFT_SECTION;
    }
    NodeKind kind = peek(p) == TOKEN_COMMA ? NODE_TUPLE : NODE_GROUP;
    while (consume(p, TOKEN_COMMA)) {
        take_expression(p);
    }
    return kind;
}

/* list = "[" [ expression { "," expression } ] ( "]" | "]'" ) */
static void list(Parser *p)
{
    advance(p);
    if (peek(p) != TOKEN_RIGHT_BRACKET && peek(p) != TOKEN_LINEAR_BRACKET) {
        do {
            take_expression(p);
        } while (consume(p, TOKEN_COMMA));
    }
    if (!consume(p, TOKEN_LINEAR_BRACKET)) {
        expect(p, TOKEN_RIGHT_BRACKET);
    }
}

static bool starts_atom(const Parser *p)
{
    TokenKind kind = peek(p);
    return token_is_name(kind) || token_is_literal(kind) || kind == TOKEN_LEFT_PAREN ||
           kind == TOKEN_LEFT_BRACKET || kind == TOKEN_RECEIVE_TYPE;
}

/* aexpr = LITERAL | var | NAME | "receiveType" | "(" [ inside ] ")" | list
 *       | "(" ( "::" | "::'" ) ")" */
static void atom(Parser *p)
{
    Mark start = mark(p);
    TokenKind first = peek(p);
    if (starts_as_pattern(p)) {
        parser_fail(p,
                    "a name that touches '@' begins a pattern; put a space before a type argument");
    } else if (first == TOKEN_UPPER || variable_tokens(p) > 0) {
        leaf(p, first == TOKEN_LEFT_PAREN ? 3 : 1, NODE_VARIABLE);
    } else if (first == TOKEN_LEFT_PAREN && token_is_cons(peek_ahead(p, 1)) &&
               peek_ahead(p, 2) == TOKEN_RIGHT_PAREN) {
        only_with(p, FEATURE_CONS_FUNCTIONS);
        leaf(p, 3, NODE_VARIABLE);
    } else if (consume(p, TOKEN_LEFT_PAREN)) {
        NodeKind kind = peek(p) == TOKEN_RIGHT_PAREN ? NODE_TUPLE : inside_parentheses(p);
        expect(p, TOKEN_RIGHT_PAREN);
        finish(p, start, kind);
    } else if (first == TOKEN_LEFT_BRACKET) {
        list(p);
        finish(p, start, NODE_LIST);
    } else if (starts_atom(p)) {
        leaf(p, 1, first == TOKEN_RECEIVE_TYPE ? NODE_RECEIVE_TYPE : NODE_LITERAL);
    } else {
        parser_fail_expecting(p, "an expression");
    }
}

/* The snapshot does not reserve `select_`, so in the others it is a keyword only before a label. */
static bool starts_select(const Parser *p)
{
    return peek(p) == TOKEN_SELECT ||
           (peek(p) == TOKEN_LOWER && token_name(p->tree, p->at) == NAME_SHARED_SELECT &&
            peek_ahead(p, 1) == TOKEN_UPPER && tree_depends_on(p->tree, FEATURE_SHARED_SELECT));
}

/* head = ( "select" | "select_" ) NAME | ( "channel" | "sendType" ) "@" atype
 *      | list type-argument | aexpr */
static void head(Parser *p)
{
    Mark start = mark(p);
    TokenKind first = peek(p);
    if (starts_select(p)) {
        advance(p);
        expect(p, TOKEN_UPPER);
        finish(p, start, NODE_SELECT);
    } else if (first == TOKEN_CHANNEL || first == TOKEN_SEND_TYPE) {
        advance(p);
        expect(p, TOKEN_AT);
        take_atomic_type(p);
        finish(p, start, first == TOKEN_CHANNEL ? NODE_CHANNEL : NODE_SEND_TYPE);
    } else if (first == TOKEN_LEFT_BRACKET) {
        list(p);
        if (peek(p) == TOKEN_AT) {
            if (p->last != start.sibling) {
                only_with(p, FEATURE_TYPED_LISTS);
            }
            type_argument(p);
        }
        finish(p, start, NODE_LIST);
    } else {
        atom(p);
    }
}

static bool starts_argument(const Parser *p)
{
    return starts_atom(p) || peek(p) == TOKEN_AT || peek(p) == TOKEN_HASH;
}

/* apply = head { aexpr | type-argument | multiplicity-argument } */
static void application(Parser *p)
{
    Mark start = mark(p);
    head(p);
    if (!starts_argument(p)) {
        return;
    }
    do {
        (peek(p) == TOKEN_AT     ? type_argument
         : peek(p) == TOKEN_HASH ? take_multiplicity_argument
                                 : atom)(p);
    } while (starts_argument(p));
    finish(p, start, NODE_APPLICATION);
}

/* arm = pattern body("->") */
static void arm(Parser *p)
{
    Mark start = mark(p);
    take_pattern(p);
    take_body(p, TOKEN_ARROW);
    finish(p, start, NODE_ARM);
}

/* operand = [ "-" | "-." ] apply | "\" parameters arrow expression
 *         | "case" expression "of" block(arm) | block, if that begins with "let" or "if" */
static void operand(Parser *p)
{
    Mark start = mark(p);
    if (consume(p, TOKEN_LAMBDA)) {
        take_parameters(p, true);
        take_arrow(p);
        take_expression(p);
        finish(p, start, NODE_LAMBDA);
    } else if (consume(p, TOKEN_CASE)) {
        take_expression(p);
        expect(p, TOKEN_OF);
        layout_block(p, (BlockShape){arm, NULL});
        finish(p, start, NODE_CASE);
    } else if (peek(p) == TOKEN_LET || peek(p) == TOKEN_IF) {
        nested(p, block);
    } else if (consume(p, TOKEN_MINUS) || consume(p, TOKEN_FLOAT_MINUS)) {
        application(p);
        finish(p, start, NODE_NEGATION);
    } else {
        application(p);
    }
}

/* An operator before a ')' belongs to a section. */
static Precedence next_precedence(const Parser *p)
{
    Precedence precedence = precedence_of(peek(p));
    return precedence != PRECEDENCE_NONE && peek_ahead(p, 1) != TOKEN_RIGHT_PAREN ? precedence
                                                                                  : PRECEDENCE_NONE;
}

/* Goes on from an operand that began at `start`. */
static void operators(Parser *p, Mark start, Precedence loosest)
{
    for (Precedence level = next_precedence(p); level >= loosest; level = next_precedence(p)) {
        do {
            advance(p);
            operation(p, level + 1);
        } while (next_precedence(p) == level && level != PRECEDENCE_COMPARISON);
        if (next_precedence(p) == level) {
            parser_fail(p, "comparisons do not chain; use parentheses or '&&'");
        }
        finish(p, start, NODE_OPERATION);
    }
}

/* operation = operand { OP operand }, with no operator looser than the one given */
static void operation(Parser *p, Precedence loosest)
{
    Mark start = mark(p);
    operand(p);
    operators(p, start, loosest);
}

/* composition = operation { "." statements }, from just after the first operation.
 * '.' is looser than ';', so each later operand may be a block of its own. */
static void composition(Parser *p, Mark start)
{
    while (next_precedence(p) == PRECEDENCE_COMPOSITION) {
        advance(p);
        Mark next = mark(p);
        operation(p, PRECEDENCE_DOLLAR);
        if (next_precedence(p) == PRECEDENCE_STATEMENT) {
            advance(p);
            finish(p, next, NODE_STATEMENT);
            nested(p, block);
            finish(p, next, NODE_BLOCK);
        }
    }
    finish(p, start, NODE_OPERATION);
}

/* step = "let" block(definition) "in" | "if" expression "then" expression "else" | operation ";"
 * Returns false after taking the last expression of a block instead. */
static bool step(Parser *p)
{
    Mark start = mark(p);
    if (consume(p, TOKEN_LET)) {
        take_definitions(p);
        expect(p, TOKEN_IN);
        finish(p, start, NODE_LET);
        return true;
    }
    if (consume(p, TOKEN_IF)) {
        take_expression(p);
        expect(p, TOKEN_THEN);
        take_expression(p);
        expect(p, TOKEN_ELSE);
        finish(p, start, NODE_IF);
        return true;
    }
    operation(p, PRECEDENCE_DOLLAR);
    Precedence next = next_precedence(p);
    if (next == PRECEDENCE_STATEMENT) {
        advance(p);
        finish(p, start, NODE_STATEMENT);
    } else if (next == PRECEDENCE_COMPOSITION) {
        composition(p, start);
    }
    return next == PRECEDENCE_STATEMENT;
}

/* block = { step } composition */
static void block(Parser *p)
{
    Mark start = mark(p);
    if (step(p)) {
        while (step(p)) {
        }
        finish(p, start, NODE_BLOCK);
    }
}

/* expression = block { ":" type { OP operand } } */
static void expression(Parser *p)
{
    Mark start = mark(p);
    uint32_t depth = p->depth;
    block(p);
    while (consume(p, TOKEN_COLON)) {
        nested(p, take_type);
        finish(p, start, NODE_ASCRIPTION);
        operators(p, start, PRECEDENCE_DOLLAR);
        p->depth++;
    }
    p->depth = depth;
}

static void take_expression(Parser *p)
{
    nested(p, expression);
}

/* body(s) = ( s expression | ( "|" expression s expression )+ ) [ "where" block(definition) ] */
void take_body(Parser *p, TokenKind separator)
{
    Mark start = mark(p);
    if (peek(p) == TOKEN_BAR) {
        for (Mark guard = start; consume(p, TOKEN_BAR); guard = mark(p)) {
            take_expression(p);
            expect(p, separator);
            take_expression(p);
            finish(p, guard, NODE_GUARD);
        }
        finish(p, start, NODE_GUARDS);
    } else {
        expect(p, separator);
        start = mark(p);
        take_expression(p);
    }
    if (consume(p, TOKEN_WHERE)) {
        take_definitions(p);
        finish(p, start, NODE_WHERE);
    }
}
