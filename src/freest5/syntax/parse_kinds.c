/* Kinds, multiplicities and binders. */
#include "freest5/syntax/productions.h"

static void atoms(Parser *p);

/* amult = "1" | "*" | name | "(" mult ")" */
static void atom(Parser *p)
{
    if (consume(p, TOKEN_LEFT_PAREN)) {
        nested(p, atoms);
        expect(p, TOKEN_RIGHT_PAREN);
    } else if (peek(p) == TOKEN_STAR || peek(p) == TOKEN_LOWER ||
               (peek(p) == TOKEN_INTEGER && span_equals(token_span(p->tree, p->at), "1"))) {
        leaf(p, 1, NODE_ATOM);
    } else {
        parser_fail_expecting(p, "a multiplicity (1, * or a variable)");
    }
}

/* mult = amult { "+" amult } */
static void atoms(Parser *p)
{
    do {
        atom(p);
    } while (consume(p, TOKEN_PLUS));
}

/* multiplicity-argument = "#" amult */
void take_multiplicity_argument(Parser *p)
{
    Mark start = mark(p);
    expect(p, TOKEN_HASH);
    atom(p);
    finish(p, start, NODE_MULTIPLICITY);
}

/* arrow = "->" | "-" mult "->" */
void take_arrow(Parser *p)
{
    if (consume(p, TOKEN_MINUS)) {
        Mark start = mark(p);
        atoms(p);
        finish(p, start, NODE_MULTIPLICITY);
    }
    expect(p, TOKEN_ARROW);
}

/* Parentheses hold a multiplicity, as in (m+n)T, unless a prekind comes before they close. */
static bool starts_grouped_kind(const Parser *p)
{
    uint32_t depth = 0;
    for (uint32_t ahead = 0; ahead == 0 || depth > 0; ahead++) {
        TokenKind kind = peek_ahead(p, ahead);
        if (kind == TOKEN_UPPER || kind == TOKEN_BREAK || ahead > NESTING_LIMIT) {
            return ahead > 0;
        }
        depth += (uint32_t)(kind == TOKEN_LEFT_PAREN) - (kind == TOKEN_RIGHT_PAREN && depth > 0);
    }
    return false;
}

/* akind = amult ( "T" | "S" | "C" ) | "(" kind ")" */
static void atomic_kind(Parser *p)
{
    Mark start = mark(p);
    if (starts_grouped_kind(p)) {
        advance(p);
        nested(p, take_kind);
        expect(p, TOKEN_RIGHT_PAREN);
        finish(p, start, NODE_GROUP_KIND);
        return;
    }
    atom(p);
    finish(p, start, NODE_MULTIPLICITY);
    Name letter = peek(p) == TOKEN_UPPER ? token_name(p->tree, p->at) : 0;
    if (letter == NAME_TOP || letter == NAME_SESSION || letter == NAME_CLOSING) {
        advance(p);
    } else {
        parser_fail_expecting(p, "T, S or C, to finish the kind");
    }
    finish(p, start, NODE_PROPER_KIND);
}

/* kind = akind { "->" akind } */
void take_kind(Parser *p)
{
    Mark start = mark(p);
    atomic_kind(p);
    if (peek(p) == TOKEN_ARROW) {
        while (consume(p, TOKEN_ARROW)) {
            atomic_kind(p);
        }
        finish(p, start, NODE_ARROW_KIND);
    }
}

/* void = "Void" "@" akind */
void take_void(Parser *p)
{
    Mark start = mark(p);
    expect(p, TOKEN_VOID);
    expect(p, TOKEN_AT);
    atomic_kind(p);
    finish(p, start, NODE_VOID_TYPE);
}

void take_name(Parser *p, TokenKind kind)
{
    Mark start = mark(p);
    expect(p, kind);
    finish(p, start, NODE_NAME);
}

static void kind_of_binder(Parser *p)
{
    expect(p, TOKEN_COLON);
    take_kind(p);
    expect(p, TOKEN_RIGHT_PAREN);
}

/* binder = name | "(" name ":" kind ")"
 * group = name | "(" name { name } ":" kind ")" */
void take_binder(Parser *p, bool may_group)
{
    Mark start = mark(p);
    bool has_kind = consume(p, TOKEN_LEFT_PAREN);
    do {
        take_name(p, TOKEN_LOWER);
    } while (has_kind && may_group && peek(p) == TOKEN_LOWER);
    if (has_kind) {
        kind_of_binder(p);
    }
    finish(p, start, NODE_BINDER);
}

/* abstraction-name = name | WILDCARD */
void take_abstraction_name(Parser *p)
{
    if (peek(p) == TOKEN_WILDCARD) {
        only_with(p, FEATURE_WILDCARD_BINDERS);
    }
    take_name(p, peek(p) == TOKEN_WILDCARD ? TOKEN_WILDCARD : TOKEN_LOWER);
}

/* abstraction-binder = name | "(" abstraction-name ":" kind ")" */
void take_abstraction_binder(Parser *p)
{
    Mark start = mark(p);
    if (consume(p, TOKEN_LEFT_PAREN)) {
        take_abstraction_name(p);
        kind_of_binder(p);
    } else {
        take_name(p, TOKEN_LOWER);
    }
    finish(p, start, NODE_BINDER);
}

/* multiplicity-binder = "#" name, or in a function's parameters, "#" abstraction-name */
void take_multiplicity_binder(Parser *p, bool of_abstraction)
{
    Mark start = mark(p);
    expect(p, TOKEN_HASH);
    of_abstraction ? take_abstraction_name(p) : take_name(p, TOKEN_LOWER);
    finish(p, start, NODE_MULTIPLICITY_BINDER);
}
