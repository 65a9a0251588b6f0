#include "freest5/syntax/productions.h"
#include "freest5/syntax/syntax.h"

static void variable(Parser *p)
{
    if (variable_tokens(p) == 0) {
        parser_fail_expecting(p, "the name of a value");
    }
    leaf(p, variable_tokens(p), NODE_NAME);
}

/* signature = var { "," var } ":" type */
static NodeKind signature(Parser *p)
{
    do {
        variable(p);
    } while (consume(p, TOKEN_COMMA));
    expect(p, TOKEN_COLON);
    take_type(p);
    return NODE_SIGNATURE;
}

/* equation = var parameters body("=") | apat OP parameters body("=") | pattern body("=") */
static NodeKind equation(Parser *p)
{
    bool named = variable_tokens(p) > 0 && !starts_as_pattern(p);
    take_pattern(p);
    NodeKind kind = NODE_BINDING;
    if (token_is_function(peek(p))) {
        leaf(p, 1, NODE_NAME);
        kind = NODE_INFIX_CLAUSE;
    } else if (named && node_kind(p->tree, p->last) == NODE_NAME &&
               (starts_atomic_pattern(p) || peek(p) == TOKEN_AT || peek(p) == TOKEN_HASH)) {
        kind = NODE_CLAUSE;
    }
    if (kind != NODE_BINDING) {
        take_parameters(p, false);
    }
    take_body(p, TOKEN_EQUALS);
    return kind;
}

/* part = signature | equation */
static NodeKind part(Parser *p)
{
    TokenKind after = peek_ahead(p, variable_tokens(p));
    if (variable_tokens(p) > 0 && (after == TOKEN_COLON || after == TOKEN_COMMA)) {
        return signature(p);
    }
    if (!starts_pattern(p)) {
        parser_fail_expecting(p, "a declaration");
    }
    return equation(p);
}

static void mutual_part(Parser *p)
{
    Mark start = mark(p);
    NodeKind kind = part(p);
    if (kind == NODE_BINDING && !p->failed) {
        move_to(p, start.token);
        parser_fail(p, "a 'mutual' block holds only signatures, and functions with parameters");
    }
    finish(p, start, kind);
}

/* definition = "mutual" block(part) | part */
static NodeKind definition(Parser *p)
{
    if (!consume(p, TOKEN_MUTUAL)) {
        return part(p);
    }
    layout_block(p, (BlockShape){mutual_part, NULL});
    return NODE_MUTUAL;
}

static void local_definition(Parser *p)
{
    Mark start = mark(p);
    finish(p, start, definition(p));
}

static bool starts_definition(const Parser *p)
{
    return starts_pattern(p) || peek(p) == TOKEN_MUTUAL;
}

void take_definitions(Parser *p)
{
    layout_block(p, (BlockShape){local_definition, starts_definition});
}

/* left-side = { binder } "=" */
static void parameters_and_equals(Parser *p)
{
    while (starts_binder(p)) {
        take_binder(p, false);
    }
    expect(p, TOKEN_EQUALS);
}

/* type-item = "type" NAME { "," NAME } ":" kind | "type" NAME left-side type */
static NodeKind type_item(Parser *p)
{
    advance(p);
    take_name(p, TOKEN_UPPER);
    if (peek(p) != TOKEN_COMMA && peek(p) != TOKEN_COLON) {
        parameters_and_equals(p);
        take_type(p);
        return NODE_TYPE_DECLARATION;
    }
    while (consume(p, TOKEN_COMMA)) {
        take_name(p, TOKEN_UPPER);
    }
    expect(p, TOKEN_COLON);
    take_kind(p);
    return NODE_KIND_SIGNATURE;
}

/* data = "data" NAME left-side NAME { atype } { "|" NAME { atype } } */
static NodeKind data(Parser *p)
{
    advance(p);
    take_name(p, TOKEN_UPPER);
    parameters_and_equals(p);
    do {
        Mark start = mark(p);
        expect(p, TOKEN_UPPER);
        while (starts_atomic_type(p)) {
            take_atomic_type(p);
        }
        finish(p, start, NODE_CONSTRUCTOR);
    } while (consume(p, TOKEN_BAR));
    return NODE_DATA_DECLARATION;
}

/* import = "import" module-name; a header begins the same way
 * module-name = NAME { "." NAME } */
static NodeKind keyword_and_module(Parser *p)
{
    only_with(p, peek(p) == TOKEN_MODULE ? FEATURE_HEADERS : FEATURE_IMPORTS);
    do {
        advance(p);
        expect(p, TOKEN_UPPER);
    } while (peek(p) == TOKEN_DOT);
    return NODE_IMPORT;
}

/* top = import | type-item | data | definition */
static void declaration(Parser *p)
{
    Mark start = mark(p);
    TokenKind first = peek(p);
    NodeKind kind = first == TOKEN_IMPORT ? keyword_and_module(p)
                    : first == TOKEN_TYPE ? type_item(p)
                    : first == TOKEN_DATA ? data(p)
                                          : definition(p);
    if (peek(p) != TOKEN_BREAK && peek(p) != TOKEN_END_OF_FILE) {
        parser_fail_expecting_token(p, TOKEN_BREAK);
    }
    finish_declaration(p, start, kind);
}

/* header = "module" module-name "where" */
static void header(Layout *layout)
{
    Parser *p = &layout->parser;
    Mark start = mark(p);
    keyword_and_module(p);
    expect(p, TOKEN_WHERE);
    if (p->failed && layout->lines->count > 1) {
        move_to(p, layout->lines->items[1].token);
    }
    finish_declaration(p, start, NODE_MODULE);
}

/* file = [ header ] block(top) */
void take_file(Tree *tree, Lines *lines, Diagnostics *diagnostics)
{
    Layout layout = {.parser = parser_begin(tree, diagnostics), .lines = lines};
    if (peek(&layout.parser) == TOKEN_MODULE) {
        header(&layout);
    } else if (!tree->source->built_in) {
        only_with(&layout.parser, FEATURE_BARE_FILES);
    }
    layout_file(&layout.parser, declaration);
    parser_end(&layout.parser);
}
