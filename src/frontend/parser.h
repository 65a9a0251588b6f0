/* The machinery of recursive descent, from tokens to nodes. It knows no grammar. */
#ifndef FRONTEND_PARSER_H
#define FRONTEND_PARSER_H

#include "base/diagnostics.h"
#include "language/tree.h"

/* How deeply brackets, functions, branches and prefixes may nest. Every later stage recurses only
 * where the parser does, so this one limit protects the stack. Chains of `let`, `;`, `else if`,
 * operators and arrows are lists in the tree, and do not count. */
enum {
    NESTING_LIMIT = 4000
};

typedef struct {
    Tree *tree;
    Diagnostics *diagnostics;
    TokenId at;
    TokenId limit;  /* from here on, every token reads as TOKEN_BREAK */
    TokenKind next; /* what the token at `at` reads as; `move_to` and `set_limit` keep it so */
    NodeId last;    /* the newest node, which has no parent yet */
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
SELDOM_CALLED void parser_fail(Parser *p, const char *message);
SELDOM_CALLED void parser_fail_expecting(Parser *p, const char *wanted);
SELDOM_CALLED void parser_fail_expecting_token(Parser *p, TokenKind wanted);
void parser_skip_declaration(Parser *p); /* without the report */

static inline TokenKind peek(const Parser *p)
{
    return p->next;
}

static inline TokenKind peek_ahead(const Parser *p, uint32_t distance)
{
    return p->at + distance < p->limit ? token_kind(p->tree, p->at + distance) : TOKEN_BREAK;
}

static inline void move_to(Parser *p, TokenId token)
{
    p->at = token;
    p->next = peek_ahead(p, 0);
}

static inline void advance_by(Parser *p, uint32_t tokens)
{
    move_to(p, p->at + tokens);
}

static inline void advance(Parser *p)
{
    advance_by(p, 1);
}

static inline void set_limit(Parser *p, TokenId limit)
{
    p->limit = limit;
    move_to(p, p->at);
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
    p->last = tree_add_node(tree, kind, (Node){start.token, p->at - 1, child, 0});
    tree->nodes.items[start.sibling].next = p->last;
}

/* A node of the next `tokens` tokens. */
static inline void leaf(Parser *p, uint32_t tokens, NodeKind kind)
{
    NodeId node = tree_add_node(p->tree, kind, (Node){p->at, p->at + tokens - 1, 0, 0});
    p->tree->nodes.items[p->last].next = node;
    p->last = node;
    advance_by(p, tokens);
}

/* Runs a production one level deeper. */
void nested(Parser *p, void (*production)(Parser *));

/* Starts on a lexed tree. The nodes that have no parent in the end become the file's children. */
Parser parser_begin(Tree *tree, Diagnostics *diagnostics);
void parser_end(Parser *p);

/* Like `finish`, but after an error the node is an empty NODE_ERROR. Parsing can then resume. */
void finish_declaration(Parser *p, Mark start, NodeKind kind);

#endif
