/* The lossless syntax tree: the source, an array of tokens and an array of nodes.
 *
 * A token is a range of bytes, and a node is a range of tokens. Comments and blanks are the gaps
 * between tokens, so nothing can be lost. Nodes are stored children first: a subtree is a run of
 * consecutive indices that ends with its root. The one exception is node 0, the file. */
#ifndef LANGUAGE_TREE_H
#define LANGUAGE_TREE_H

#include "base/names.h"
#include "base/source.h"
#include "language/dialect.h"

/* Every language numbers its own tokens and nodes on from these. */
typedef unsigned TokenKind;
typedef unsigned NodeKind;

#define COMMON_TOKENS(X)                   \
    X(END_OF_FILE, "the end of the file")  \
    X(BREAK, "the end of the declaration") \
    X(INVALID, "text that is no token")    \
    X(LOWER, "a lower-case name")          \
    X(UPPER, "a capitalised name")         \
    X(LEFT_PAREN, "(")

#define COMMON_NODES(X)         \
    X(FILE)  /* declaration* */ \
    X(ERROR) /* a declaration that did not parse */

enum {
#define X(constant, spelling) TOKEN_##constant,
    COMMON_TOKENS(X)
#undef X
    LAST_COMMON_TOKEN = TOKEN_LEFT_PAREN
};

enum {
#define X(constant) NODE_##constant,
    COMMON_NODES(X)
#undef X
    LAST_COMMON_NODE = NODE_ERROR
};

typedef struct {
    const char *constant;
    const char *spelling; /* or a description, if it has many */
} TokenFacts;

/* The names of one language's tokens and nodes, the common ones included. */
typedef struct {
    const TokenFacts *tokens;
    uint32_t token_count;
    TokenKind first_with_one_spelling; /* of its own tokens */
    TokenKind first_symbol;
    const char *const *nodes;
    uint32_t node_count;

    /* Each token's spelling is interned first, so a token kind is also a Name: that of a keyword,
     * or of the function behind an operator. These, which the language gives a meaning, follow. */
    const char *const *known_names;
    uint32_t known_name_count;
} Grammar;

typedef uint32_t TokenId;
typedef uint32_t NodeId; /* as a link, 0 means none */

typedef struct {
    uint32_t start;
    uint32_t value; /* for a name, its Name; for any other token, its length */
} Token;

typedef struct {
    TokenId first_token, last_token;
    NodeId child, next;
} Node;

/* Kinds are kept apart from the rest because scans read nothing else. */
typedef struct {
    Source *source;
    const Grammar *grammar;
    Names *names;
    Dialect dialect;
    unsigned features; /* for its front end: what it takes that release to have */
    Array(uint8_t) token_kinds;
    Array(Token) tokens; /* the last is TOKEN_END_OF_FILE */
    Array(uint8_t) node_kinds;
    Array(Node) nodes;
    Indices keep_comments, other_directives; /* the offset of each one's DIRECTIVE_OPENING */

    /* Of its language's other releases: those that may read the text otherwise, and those that
     * surely refuse it. The rest need not be asked. */
    Dialects differs_in, refused_by;
} Tree;

static inline bool token_is_name(TokenKind kind)
{
    return kind == TOKEN_LOWER || kind == TOKEN_UPPER;
}

/* Makes room for as many tokens as the source is likely to have, which saves copying them. */
void tree_expect_tokens(Tree *tree);

/* Each grows both of its arrays, which so keep one capacity. */
SELDOM_CALLED void tree_make_room_for_tokens(Tree *tree);
SELDOM_CALLED void tree_make_room_for_nodes(Tree *tree);

static inline void tree_add_token(Tree *tree, TokenKind kind, Token token)
{
    uint32_t count = tree->tokens.count;
    if (count == tree->tokens.capacity) {
        tree_make_room_for_tokens(tree);
    }
    tree->tokens.count = tree->token_kinds.count = count + 1;
    tree->tokens.items[count] = token;
    tree->token_kinds.items[count] = (uint8_t)kind;
}

static inline NodeId tree_add_node(Tree *tree, NodeKind kind, Node node)
{
    uint32_t count = tree->nodes.count;
    if (count == tree->nodes.capacity) {
        tree_make_room_for_nodes(tree);
    }
    tree->nodes.count = tree->node_kinds.count = count + 1;
    tree->nodes.items[count] = node;
    tree->node_kinds.items[count] = (uint8_t)kind;
    return count;
}

static inline TokenKind token_kind(const Tree *tree, TokenId token)
{
    return tree->token_kinds.items[token];
}

static inline Span token_span(const Tree *tree, TokenId token)
{
    Token at = tree->tokens.items[token];
    uint32_t length =
        token_is_name(token_kind(tree, token)) ? names_length(tree->names, at.value) : at.value;
    return (Span){tree->source, at.start, at.start + length};
}

static inline NodeKind node_kind(const Tree *tree, NodeId node)
{
    return tree->node_kinds.items[node];
}

static inline NodeId node_child(const Tree *tree, NodeId node)
{
    return tree->nodes.items[node].child;
}

static inline NodeId node_next(const Tree *tree, NodeId node)
{
    return tree->nodes.items[node].next;
}

/* Children come first, so the last of them is just before its parent. */
static inline NodeId node_last_child(NodeId node)
{
    return node - 1;
}

static inline TokenId node_first_token(const Tree *tree, NodeId node)
{
    return tree->nodes.items[node].first_token;
}

static inline TokenId node_last_token(const Tree *tree, NodeId node)
{
    return tree->nodes.items[node].last_token;
}

/* The kind of the token just before a node, such as the operator or the arrow that leads to it. */
static inline TokenKind node_preceded_by(const Tree *tree, NodeId node)
{
    return token_kind(tree, node_first_token(tree, node) - 1);
}

static inline uint32_t node_start(const Tree *tree, NodeId node)
{
    return tree->tokens.items[node_first_token(tree, node)].start;
}

static inline Span node_span(const Tree *tree, NodeId node)
{
    return (Span){tree->source, node_start(tree, node),
                  token_span(tree, node_last_token(tree, node)).end};
}

/* The name that begins at this token: an identifier, or an operator, bare or in parentheses. */
static inline Name token_name(const Tree *tree, TokenId token)
{
    TokenKind kind = token_kind(tree, token);
    if (token_is_name(kind)) {
        return tree->tokens.items[token].value;
    }
    return kind == TOKEN_LEFT_PAREN ? token_kind(tree, token + 1) : kind;
}

static inline Name node_name(const Tree *tree, NodeId node)
{
    return token_name(tree, node_first_token(tree, node));
}

/* All of such a name, with its parentheses. */
static inline Span token_name_span(const Tree *tree, TokenId token)
{
    Span span = token_span(tree, token);
    span.end =
        token_kind(tree, token) == TOKEN_LEFT_PAREN ? token_span(tree, token + 2).end : span.end;
    return span;
}

#define tree_each_child(child, tree, parent) \
    for (NodeId child = node_child(tree, parent); (child) != 0; (child) = node_next(tree, child))

/* The first node of a kind from `first` up to `end`, or else `end`. */
static inline NodeId node_find(const Tree *tree, NodeKind kind, NodeId first, NodeId end)
{
    const uint8_t *kinds = tree->node_kinds.items;
    const uint8_t *found = memchr(kinds + first, (int)kind, end - first);
    return found != NULL ? (NodeId)(found - kinds) : end;
}

#define tree_each_of_kind(node, tree, kind, first, end)                   \
    for (NodeId node = node_find(tree, kind, first, end); (node) < (end); \
         (node) = node_find(tree, kind, (node) + 1, end))

uint32_t node_child_count(const Tree *tree, NodeId node);

void tree_free(Tree *tree);

/* dump.c */
void tree_dump_tokens(Buffer *out, const Tree *tree);
void tree_dump_nodes(Buffer *out, const Tree *tree);

#endif
