#include "freest3/syntax/productions.h"
#include "freest3/syntax/syntax.h"

/* module-name = UPPER { "." UPPER } */
static void module_name(Parser *p)
{
    do {
        expect(p, TOKEN_UPPER);
    } while (consume(p, TOKEN_DOT));
}

/* header = "module" module-name "where" */
static NodeKind header(Parser *p)
{
    if (p->at > 0) {
        parser_fail(p, "the module header must come first in the file");
    }
    expect(p, TOKEN_MODULE);
    module_name(p);
    expect(p, TOKEN_WHERE);
    return NODE_MODULE;
}

/* import = "import" module-name */
static NodeKind import(Parser *p)
{
    NodeKind previous = node_kind(p->tree, p->last);
    if (previous != NODE_FILE && previous != NODE_MODULE && previous != NODE_IMPORT &&
        previous != NODE_ERROR) {
        parser_fail(p, "imports must come before all declarations");
    }
    expect(p, TOKEN_IMPORT);
    module_name(p);
    return NODE_IMPORT;
}

/* type-declaration = "type" binder [ binders ] "=" type */
static NodeKind type_declaration(Parser *p)
{
    expect(p, TOKEN_TYPE);
    parse_binder(p, TOKEN_UPPER);
    if (peek(p) == TOKEN_LOWER) {
        parse_binders(p);
    }
    expect(p, TOKEN_EQUALS);
    parse_type(p);
    return NODE_TYPE_DECLARATION;
}

/* constructor = UPPER { type } */
static void constructor(Parser *p)
{
    Mark start = mark(p);
    expect(p, TOKEN_UPPER);
    while (at_type(p)) {
        parse_type(p);
    }
    finish(p, start, NODE_CONSTRUCTOR);
}

/* data-declaration = "data" binder "=" constructor { "|" constructor } */
static NodeKind data_declaration(Parser *p)
{
    expect(p, TOKEN_DATA);
    parse_binder(p, TOKEN_UPPER);
    expect(p, TOKEN_EQUALS);
    do {
        constructor(p);
    } while (consume(p, TOKEN_BAR));
    return NODE_DATA_DECLARATION;
}

static void function_name(Parser *p)
{
    if (variable_length(p) == 0) {
        parser_fail_expecting(p, "the name of a function");
    }
    leaf(p, variable_length(p), NODE_NAME);
}

/* signature = variable { "," variable } ":" type */
static NodeKind signature(Parser *p)
{
    do {
        function_name(p);
    } while (consume(p, TOKEN_COMMA));
    expect(p, TOKEN_COLON);
    parse_type(p);
    return NODE_SIGNATURE;
}

/* clause = variable { pattern } body("=") */
static NodeKind clause(Parser *p)
{
    function_name(p);
    while (at_pattern(p)) {
        parse_pattern(p);
    }
    parse_body(p, TOKEN_EQUALS);
    return NODE_CLAUSE;
}

/* infix-clause = pattern operator pattern body("=")        from 3.1 */
static NodeKind infix_clause(Parser *p)
{
    TokenId start = p->at;
    parse_pattern(p);
    if (!is_section_operator(p, peek(p))) {
        move_to(p, start);
        parser_fail_expecting(p, "a declaration");
        return NODE_ERROR;
    }
    leaf(p, 1, NODE_NAME);
    parse_pattern(p);
    parse_body(p, TOKEN_EQUALS);
    return NODE_INFIX_CLAUSE;
}

/* function-part = signature | clause | infix-clause */
static NodeKind function_part(Parser *p)
{
    uint32_t name = variable_length(p);
    TokenKind after = peek_ahead(p, name);
    if (name > 0 && (after == TOKEN_COLON || after == TOKEN_COMMA)) {
        return signature(p);
    }
    bool infix = p->tree->dialect > DIALECT_3_0 &&
                 (name > 0 ? is_section_operator(p, after) : at_pattern(p));
    if (infix) {
        return infix_clause(p);
    }
    if (name == 0) {
        parser_fail_expecting(p, "a declaration");
    }
    return clause(p);
}

/* declaration = header | import | type-declaration | data-declaration | function-part */
static void declaration(Parser *p)
{
    Mark start = mark(p);
    TokenKind first = peek(p);
    NodeKind kind = first == TOKEN_MODULE   ? header(p)
                    : first == TOKEN_IMPORT ? import(p)
                    : first == TOKEN_TYPE   ? type_declaration(p)
                    : first == TOKEN_DATA   ? data_declaration(p)
                                            : function_part(p);
    if (peek(p) != TOKEN_BREAK && peek(p) != TOKEN_END_OF_FILE) {
        parser_fail_expecting_token(p, TOKEN_BREAK);
    }
    finish_declaration(p, start, kind);
}

/* file = [ declaration { BREAK declaration } ] */
void parse(Tree *tree, Diagnostics *diagnostics)
{
    Parser parser = parser_begin(tree, diagnostics);
    while (peek(&parser) != TOKEN_END_OF_FILE) {
        declaration(&parser);
        consume(&parser, TOKEN_BREAK);
    }
    parser_end(&parser);
}
