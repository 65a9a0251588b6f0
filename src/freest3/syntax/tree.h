/* The lossless syntax tree: the source, an array of tokens and an array of nodes.
 *
 * A token is a range of bytes, and a node is a range of tokens. Comments and blanks are the gaps
 * between tokens, so nothing can be lost. Nodes are stored children first: a subtree is a run of
 * consecutive indices that ends with its root. The one exception is node 0, the file. */
#ifndef FREEST3_SYNTAX_TREE_H
#define FREEST3_SYNTAX_TREE_H

#include "base/source.h"
#include "freest3/syntax/token.h"

/* Each node kind, with its children. The grammar is in the parser's comments. */
#define NODES(X)                                                                         \
    X(FILE)  /* declaration* */                                                          \
    X(ERROR) /* a declaration that did not parse */                                      \
    X(MODULE)                                                                            \
    X(IMPORT)                                                                            \
    X(SIGNATURE)        /* NAME+ type */                                                 \
    X(CLAUSE)           /* NAME pattern* body */                                         \
    X(INFIX_CLAUSE)     /* pattern NAME pattern body */                                  \
    X(TYPE_DECLARATION) /* BINDER+ type */                                               \
    X(DATA_DECLARATION) /* BINDER CONSTRUCTOR+ */                                        \
    X(CONSTRUCTOR)      /* type* */                                                      \
    X(NAME)                                                                              \
    X(BINDER)                                                                            \
    /* Types */                                                                          \
    X(BASIC_TYPE)                                                                        \
    X(LIST_TYPE)                                                                         \
    X(TYPE_VARIABLE)                                                                     \
    X(TYPE_NAME)                                                                         \
    X(FUNCTION_TYPE) /* type type+ */                                                    \
    X(SEQUENCE_TYPE) /* type type+ */                                                    \
    X(TUPLE_TYPE)    /* type type+ */                                                    \
    X(GROUP_TYPE)    /* type */                                                          \
    X(MESSAGE_TYPE)  /* type */                                                          \
    X(CHOICE_TYPE)   /* BRANCH+ */                                                       \
    X(BRANCH)        /* type, or nothing in a shared choice */                           \
    X(SHARED_TYPE)   /* MESSAGE_TYPE or CHOICE_TYPE */                                   \
    X(DUAL_TYPE)     /* type */                                                          \
    X(FORALL_TYPE)   /* BINDER+ type */                                                  \
    X(REC_TYPE)      /* BINDER type */                                                   \
    /* Expressions */                                                                    \
    X(BLOCK)         /* (LET | STATEMENT | IF)+ expression */                            \
    X(LET)           /* NAME NAME? expression */                                         \
    X(STATEMENT)     /* expression */                                                    \
    X(IF)            /* expression expression; the rest of the block is the "else" */    \
    X(GUARDS)        /* GUARD* expression */                                             \
    X(GUARD)         /* expression expression */                                         \
    X(OPERATION)     /* expression expression+, joined by operators of one precedence */ \
    X(NEGATION)      /* expression */                                                    \
    X(MATCH)         /* expression MATCH_ARM+ */                                         \
    X(MATCH_ARM)     /* NAME expression */                                               \
    X(CASE)          /* expression CASE_ARM+ */                                          \
    X(CASE_ARM)      /* pattern body */                                                  \
    X(APPLICATION)   /* expression (expression | TYPE_ARGUMENT)+ */                      \
    X(TYPE_ARGUMENT) /* type */                                                          \
    X(SELECT)                                                                            \
    X(LITERAL)                                                                           \
    X(VARIABLE)                                                                          \
    X(LIST)          /* expression* */                                                   \
    X(TUPLE)         /* expression expression+ */                                        \
    X(GROUP)         /* expression */                                                    \
    X(LEFT_SECTION)  /* expression; the left operand is missing */                       \
    X(RIGHT_SECTION) /* expression; the right operand is missing */                      \
    X(LAMBDA)        /* PARAMETER+ expression */                                         \
    X(PARAMETER)     /* NAME type */                                                     \
    X(TYPE_LAMBDA)   /* BINDER+ expression */                                            \
    /* Patterns; a variable or '_' is a NAME */                                          \
    X(CONSTRUCTOR_PATTERN) /* pattern* */                                                \
    X(NIL_PATTERN)                                                                       \
    X(CONS_PATTERN)  /* pattern pattern */                                               \
    X(GROUP_PATTERN) /* pattern */

typedef enum {
#define X(constant) NODE_##constant,
    NODES(X)
#undef X
    NODE_KIND_COUNT
} NodeKind;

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
    Names *names;
    Dialect dialect;
    Array(uint8_t) token_kinds;
    Array(Token) tokens; /* the last is TOKEN_END_OF_FILE */
    Array(uint8_t) node_kinds;
    Array(Node) nodes;
    Indices keep_comments; /* the offset of each */
} Tree;

static inline TokenKind token_kind(const Tree *tree, TokenId token)
{
    return (TokenKind)tree->token_kinds.items[token];
}

static inline Span token_span(const Tree *tree, TokenId token)
{
    Token at = tree->tokens.items[token];
    uint32_t length =
        token_is_name(token_kind(tree, token)) ? names_length(tree->names, at.value) : at.value;
    return (Span){tree->source, at.start, at.start + length};
}

/* The name that begins at this token: an identifier, '_', or an operator, bare or in parentheses.
 */
static inline Name token_name(const Tree *tree, TokenId token)
{
    TokenKind kind = token_kind(tree, token);
    if (token_is_name(kind)) {
        return tree->tokens.items[token].value;
    }
    return kind == TOKEN_LEFT_PAREN ? token_kind(tree, token + 1) : kind;
}

static inline NodeKind node_kind(const Tree *tree, NodeId node)
{
    return (NodeKind)tree->node_kinds.items[node];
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

static inline Name node_name(const Tree *tree, NodeId node)
{
    return token_name(tree, node_first_token(tree, node));
}

/* The kind of the token just before a node, such as the operator or the arrow that leads to it. */
static inline TokenKind node_preceded_by(const Tree *tree, NodeId node)
{
    return token_kind(tree, node_first_token(tree, node) - 1);
}

static inline Span node_span(const Tree *tree, NodeId node)
{
    return (Span){tree->source, tree->tokens.items[node_first_token(tree, node)].start,
                  token_span(tree, node_last_token(tree, node)).end};
}

#define tree_each_child(child, tree, parent) \
    for (NodeId child = node_child(tree, parent); (child) != 0; (child) = node_next(tree, child))

uint32_t node_child_count(const Tree *tree, NodeId node);

/* The NAME or BINDER that a declaration declares, or 0 if it declares nothing. */
NodeId node_declared_name(const Tree *tree, NodeId declaration);

/* Whether two trees are the same but for kinds, and for `forall`s at the front of signatures. */
bool tree_same_but_for_annotations(const Tree *before, const Tree *after);

void tree_dump_tokens(Buffer *out, const Tree *tree);
void tree_dump_nodes(Buffer *out, const Tree *tree);

void tree_free(Tree *tree);

#endif
