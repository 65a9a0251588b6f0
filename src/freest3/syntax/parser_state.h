/* The parser's primitives and its shared productions. Private to syntax/. */
#ifndef FREEST3_SYNTAX_PARSER_STATE_H
#define FREEST3_SYNTAX_PARSER_STATE_H

#include "freest3/syntax/parser.h"

typedef struct {
    Tree *tree;
    Diagnostics *diagnostics;
    TokenId at;
    NodeId last; /* the newest node, which has no parent yet */
    uint32_t depth;
    bool failed; /* the current declaration has had its error */
} Parser;

/* A place where a node may turn out to begin. */
typedef struct {
    TokenId token;
    NodeId sibling;
} Mark;

/* Reports an error at the current token and skips to the end of the declaration. No production
 * reads past that point, so all of them wind up by themselves. */
void parser_fail(Parser *p, const char *message);
void parser_fail_expecting(Parser *p, const char *wanted);
void parser_fail_expecting_token(Parser *p, TokenKind wanted);

static inline TokenKind peek(const Parser *p)
{
    return token_kind(p->tree, p->at);
}

static inline TokenKind peek_ahead(const Parser *p, uint32_t distance)
{
    return p->at + distance < p->tree->tokens.count ? token_kind(p->tree, p->at + distance)
                                                    : TOKEN_END_OF_FILE;
}

static inline void advance(Parser *p)
{
    p->at++;
}

static inline bool consume(Parser *p, TokenKind kind)
{
    if (peek(p) != kind) {
        return false;
    }
    advance(p);
    return true;
}

static inline void expect(Parser *p, TokenKind kind)
{
    if (!consume(p, kind)) {
        parser_fail_expecting_token(p, kind);
    }
}

static inline Mark mark(const Parser *p)
{
    return (Mark){p->at, p->last};
}

/* Makes a node of the tokens since `start`. The nodes finished since then are its children. */
static inline void finish(Parser *p, Mark start, NodeKind kind)
{
    Tree *tree = p->tree;
    NodeId child = tree->nodes.items[start.sibling].next;
    p->last = tree->nodes.count;
    tree->nodes.items[start.sibling].next = p->last;
    array_push(&tree->node_kinds, (uint8_t)kind);
    array_push(&tree->nodes, (Node){start.token, p->at - 1, child, 0});
}

/* A node of the next `tokens` tokens. */
static inline void leaf(Parser *p, uint32_t tokens, NodeKind kind)
{
    Mark start = mark(p);
    p->at += tokens;
    finish(p, start, kind);
}

/* Runs a production one level deeper. */
void nested(Parser *p, void (*production)(Parser *));

/* Names (parser.c) */
bool is_section_operator(const Parser *p, TokenKind kind);
uint32_t variable_length(const Parser *p); /* in tokens; 0 if there is none */
void parse_label(Parser *p);
void parse_variable_or_wildcard(Parser *p);
void parse_binder(Parser *p, TokenKind name);
void parse_binders(Parser *p);

bool at_type(const Parser *p);
void parse_type(Parser *p);
void parse_sequence_type(Parser *p);
void parse_prefix_type(Parser *p);

bool at_pattern(const Parser *p);
void parse_pattern(Parser *p);
void parse_open_pattern(Parser *p);

void parse_expression(Parser *p);
void parse_body(Parser *p, TokenKind separator);

#endif
