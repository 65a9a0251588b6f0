#include "freest3/syntax/productions.h"

static void parse_expression(Parser *p);
static void operation(Parser *p, Precedence loosest);

/* list = "[" [ expression { "," expression } ] "]" */
static void list(Parser *p)
{
    Mark start = mark(p);
    expect(p, TOKEN_LEFT_BRACKET);
    if (peek(p) != TOKEN_RIGHT_BRACKET) {
        do {
            parse_expression(p);
        } while (consume(p, TOKEN_COMMA));
    }
    expect(p, TOKEN_RIGHT_BRACKET);
    finish(p, start, NODE_LIST);
}

/* parameter = variable-or-wildcard ":" sequence-type */
static void parameter(Parser *p)
{
    Mark start = mark(p);
    parse_variable_or_wildcard(p);
    expect(p, TOKEN_COLON);
    parse_sequence_type(p);
    finish(p, start, NODE_PARAMETER);
}

/* lambda = "\" parameter { parameter } ( "->" | "1->" ) expression */
static void lambda(Parser *p)
{
    Mark start = mark(p);
    expect(p, TOKEN_LAMBDA);
    do {
        parameter(p);
    } while (peek(p) == TOKEN_WILDCARD || variable_length(p) > 0);
    if (!consume(p, TOKEN_LINEAR_ARROW)) {
        expect(p, TOKEN_ARROW);
    }
    parse_expression(p);
    finish(p, start, NODE_LAMBDA);
}

/* type-lambda = "\\" binders "=>" expression */
static void type_lambda(Parser *p)
{
    Mark start = mark(p);
    expect(p, TOKEN_TYPE_LAMBDA);
    parse_binders(p);
    expect(p, TOKEN_DOUBLE_ARROW);
    parse_expression(p);
    finish(p, start, NODE_TYPE_LAMBDA);
}

/* Whether an operator ends its parentheses, as in (x +), and so has no right operand. */
static bool at_right_section(const Parser *p)
{
    return (is_section_operator(p, peek(p)) || peek(p) == TOKEN_MINUS) &&
           peek_ahead(p, 1) == TOKEN_RIGHT_PAREN;
}

/* parenthesised = "(" operator expression ")" | "(" expression operator ")"
 *               | "(" expression { "," expression } ")" */
static void parenthesised(Parser *p)
{
    Mark start = mark(p);
    NodeKind kind = NODE_GROUP;
    expect(p, TOKEN_LEFT_PAREN);
    if (is_section_operator(p, peek(p))) {
        kind = NODE_LEFT_SECTION;
        advance(p);
    }
    parse_expression(p);
    if (kind == NODE_GROUP && at_right_section(p)) {
        kind = NODE_RIGHT_SECTION;
        advance(p);
    }
    while (kind != NODE_LEFT_SECTION && consume(p, TOKEN_COMMA)) {
        kind = NODE_TUPLE;
        parse_expression(p);
    }
    expect(p, TOKEN_RIGHT_PAREN);
    finish(p, start, kind);
}

static bool is_literal(TokenKind kind)
{
    return (kind >= TOKEN_INTEGER && kind <= TOKEN_STRING) || kind == TOKEN_UNIT;
}

static bool at_primary(const Parser *p)
{
    TokenKind kind = peek(p);
    return token_is_name(kind) || is_literal(kind) || kind == TOKEN_LEFT_PAREN ||
           kind == TOKEN_LEFT_BRACKET || kind == TOKEN_LAMBDA || kind == TOKEN_TYPE_LAMBDA;
}

/* primary = variable | UPPER | literal | parenthesised | list | lambda | type-lambda */
static void primary(Parser *p)
{
    TokenKind first = peek(p);
    if (token_is_name(first)) {
        leaf(p, 1, NODE_VARIABLE);
    } else if (is_literal(first)) {
        leaf(p, 1, NODE_LITERAL);
    } else if (variable_length(p) > 0) {
        leaf(p, variable_length(p), NODE_VARIABLE);
    } else if (first == TOKEN_LEFT_PAREN) {
        parenthesised(p);
    } else if (first == TOKEN_LEFT_BRACKET) {
        list(p);
    } else if (first == TOKEN_LAMBDA) {
        lambda(p);
    } else if (first == TOKEN_TYPE_LAMBDA) {
        type_lambda(p);
    } else {
        parser_fail_expecting(p, "an expression");
    }
}

/* application = ( primary | "select" UPPER ) { primary | "@" prefix-type } */
static void application(Parser *p)
{
    Mark start = mark(p);
    if (consume(p, TOKEN_SELECT)) {
        expect(p, TOKEN_UPPER);
        finish(p, start, NODE_SELECT);
    } else {
        primary(p);
    }
    NodeId function = p->last;
    while (at_primary(p) || peek(p) == TOKEN_AT) {
        Mark argument = mark(p);
        if (consume(p, TOKEN_AT)) {
            parse_prefix_type(p);
            finish(p, argument, NODE_TYPE_ARGUMENT);
        } else {
            primary(p);
        }
    }
    if (p->last != function) {
        finish(p, start, NODE_APPLICATION);
    }
}

/* body(separator) = separator expression
 *                 | { "|" expression separator expression } "|" "otherwise" separator expression */
void parse_body(Parser *p, TokenKind separator)
{
    Mark start = mark(p);
    bool guarded = peek(p) == TOKEN_BAR;
    while (peek(p) == TOKEN_BAR && peek_ahead(p, 1) != TOKEN_OTHERWISE) {
        Mark guard = mark(p);
        advance(p);
        parse_expression(p);
        expect(p, separator);
        parse_expression(p);
        finish(p, guard, NODE_GUARD);
    }
    if (guarded && !(consume(p, TOKEN_BAR) && consume(p, TOKEN_OTHERWISE))) {
        parser_fail_expecting(p, "a last guard, '| otherwise'");
    }
    expect(p, separator);
    parse_expression(p);
    if (guarded) {
        finish(p, start, NODE_GUARDS);
    }
}

/* match-arm = label variable-or-wildcard "->" expression */
static void match_arm(Parser *p)
{
    Mark start = mark(p);
    parse_label(p);
    parse_variable_or_wildcard(p);
    expect(p, TOKEN_ARROW);
    parse_expression(p);
    finish(p, start, NODE_MATCH_ARM);
}

/* case-arm = open-pattern body("->") */
static void case_arm(Parser *p)
{
    Mark start = mark(p);
    parse_open_pattern(p);
    parse_body(p, TOKEN_ARROW);
    finish(p, start, NODE_CASE_ARM);
}

/* match = "match" expression "with" "{" match-arm { "," match-arm } "}"
 * case  = "case" expression "of" "{" case-arm { "," case-arm } "}" */
static void branching(Parser *p, TokenKind keyword, void (*arm)(Parser *), NodeKind kind)
{
    Mark start = mark(p);
    advance(p);
    parse_expression(p);
    expect(p, keyword);
    expect(p, TOKEN_LEFT_BRACE);
    do {
        arm(p);
    } while (consume(p, TOKEN_COMMA));
    expect(p, TOKEN_RIGHT_BRACE);
    finish(p, start, kind);
}

/* operand = application | "-" application | match | case | an expression that begins with
 *           "let" or "if", which runs on as far as it can */
static void operand(Parser *p)
{
    Mark start = mark(p);
    if (peek(p) == TOKEN_LET || peek(p) == TOKEN_IF) {
        parse_expression(p);
    } else if (peek(p) == TOKEN_MATCH) {
        branching(p, TOKEN_WITH, match_arm, NODE_MATCH);
    } else if (peek(p) == TOKEN_CASE) {
        branching(p, TOKEN_OF, case_arm, NODE_CASE);
    } else if (consume(p, TOKEN_MINUS)) {
        application(p);
        finish(p, start, NODE_NEGATION);
    } else {
        application(p);
    }
}

static Precedence next_precedence(const Parser *p)
{
    return !token_is_operator(peek(p)) || at_right_section(p)
               ? PRECEDENCE_NONE
               : token_precedence(peek(p), p->tree->dialect);
}

/* operation = operand { operator operand }
 * A run of operators of one precedence becomes one node, whichever way they associate. */
static void operation(Parser *p, Precedence loosest)
{
    Mark start = mark(p);
    operand(p);
    for (Precedence level = next_precedence(p); level >= loosest; level = next_precedence(p)) {
        do {
            advance(p);
            operation(p, level + 1);
        } while (level != PRECEDENCE_COMPARISON && next_precedence(p) == level);
        if (next_precedence(p) == level) {
            parser_fail(p, "comparisons do not chain; add parentheses");
        }
        finish(p, start, NODE_OPERATION);
    }
}

/* let = "let" ( variable-or-wildcard | "(" variable-or-wildcard "," variable-or-wildcard ")" )
 *       "=" expression "in" */
static void let(Parser *p)
{
    Mark start = mark(p);
    expect(p, TOKEN_LET);
    if (variable_length(p) == 0 && consume(p, TOKEN_LEFT_PAREN)) {
        parse_variable_or_wildcard(p);
        expect(p, TOKEN_COMMA);
        parse_variable_or_wildcard(p);
        expect(p, TOKEN_RIGHT_PAREN);
    } else {
        parse_variable_or_wildcard(p);
    }
    expect(p, TOKEN_EQUALS);
    parse_expression(p);
    expect(p, TOKEN_IN);
    finish(p, start, NODE_LET);
}

/* conditional = "if" expression "then" expression "else" */
static void conditional(Parser *p)
{
    Mark start = mark(p);
    expect(p, TOKEN_IF);
    parse_expression(p);
    expect(p, TOKEN_THEN);
    parse_expression(p);
    expect(p, TOKEN_ELSE);
    finish(p, start, NODE_IF);
}

/* expression = { let | conditional | operation ";" } operation
 * Each step governs all that follows it. Listing the steps, instead of nesting them, lets a
 * chain be of any length. */
static void block(Parser *p)
{
    Mark start = mark(p);
    for (bool has_steps = false;; has_steps = true) {
        Mark step = mark(p);
        if (peek(p) == TOKEN_LET) {
            let(p);
        } else if (peek(p) == TOKEN_IF) {
            conditional(p);
        } else {
            operation(p, PRECEDENCE_DOLLAR);
            if (peek(p) != TOKEN_SEMICOLON || at_right_section(p)) {
                if (has_steps) {
                    finish(p, start, NODE_BLOCK);
                }
                return;
            }
            advance(p);
            finish(p, step, NODE_STATEMENT);
        }
    }
}

static void parse_expression(Parser *p)
{
    nested(p, block);
}
