/* The tokens of FreeST 3. */
#ifndef FREEST3_SYNTAX_TOKEN_H
#define FREEST3_SYNTAX_TOKEN_H

#include "language/tree.h"

/* Sets of dialects. */
enum {
    IN_3_0 = 1 << DIALECT_3_0,
    IN_3_1 = 1 << DIALECT_3_1,
    IN_3_2 = 1 << DIALECT_3_2,
    FROM_3_1 = IN_3_1 | IN_3_2,
    IN_ALL = IN_3_0 | FROM_3_1,
};

/* Constant, spelling or description, and the dialects that have the token. The order matters:
 * the tests at the end of this file use ranges. */
#define TOKENS(X)                       \
    X(KIND, "a kind", IN_ALL)           \
    X(INTEGER, "an integer", IN_ALL)    \
    X(FLOAT, "a float", FROM_3_1)       \
    X(CHARACTER, "a character", IN_ALL) \
    X(STRING, "a string", IN_ALL)       \
    /* Words */                         \
    X(MODULE, "module", IN_ALL)         \
    X(WHERE, "where", IN_ALL)           \
    X(IMPORT, "import", IN_ALL)         \
    X(DATA, "data", IN_ALL)             \
    X(TYPE, "type", IN_ALL)             \
    X(LET, "let", IN_ALL)               \
    X(IN, "in", IN_ALL)                 \
    X(IF, "if", IN_ALL)                 \
    X(THEN, "then", IN_ALL)             \
    X(ELSE, "else", IN_ALL)             \
    X(OTHERWISE, "otherwise", IN_ALL)   \
    X(SELECT, "select", IN_ALL)         \
    X(MATCH, "match", IN_ALL)           \
    X(WITH, "with", IN_ALL)             \
    X(CASE, "case", IN_ALL)             \
    X(OF, "of", IN_ALL)                 \
    X(FORALL, "forall", IN_ALL)         \
    X(REC, "rec", IN_ALL)               \
    X(DUALOF, "dualof", IN_ALL)         \
    X(INT_TYPE, "Int", IN_ALL)          \
    X(FLOAT_TYPE, "Float", FROM_3_1)    \
    X(CHAR_TYPE, "Char", IN_ALL)        \
    X(STRING_TYPE, "String", IN_ALL)    \
    X(SKIP, "Skip", IN_ALL)             \
    X(END, "End", IN_3_0)               \
    X(CLOSE, "Close", FROM_3_1)         \
    X(WAIT, "Wait", FROM_3_1)           \
    X(WILDCARD, "_", IN_ALL)            \
    /* Punctuation */                   \
    X(RIGHT_PAREN, ")", IN_ALL)         \
    X(LEFT_BRACKET, "[", IN_ALL)        \
    X(RIGHT_BRACKET, "]", IN_ALL)       \
    X(LEFT_BRACE, "{", IN_ALL)          \
    X(RIGHT_BRACE, "}", IN_ALL)         \
    X(UNIT, "()", IN_ALL)               \
    X(COMMA, ",", IN_ALL)               \
    X(COLON, ":", IN_ALL)               \
    X(DOT, ".", IN_ALL)                 \
    X(EQUALS, "=", IN_ALL)              \
    X(BAR, "|", IN_ALL)                 \
    X(ARROW, "->", IN_ALL)              \
    X(LINEAR_ARROW, "1->", IN_ALL)      \
    X(DOUBLE_ARROW, "=>", IN_ALL)       \
    X(LAMBDA, "\\", IN_ALL)             \
    X(TYPE_LAMBDA, "\\\\", IN_ALL)      \
    X(AT, "@", IN_ALL)                  \
    X(BANG, "!", IN_ALL)                \
    X(QUESTION, "?", IN_ALL)            \
    X(AMPERSAND, "&", IN_ALL)           \
    /* Operators, loosest first */      \
    X(SEMICOLON, ";", IN_ALL)           \
    X(DOLLAR, "$", IN_ALL)              \
    X(PIPE, "|>", IN_ALL)               \
    X(OR, "||", IN_ALL)                 \
    X(AND, "&&", IN_ALL)                \
    X(EQUAL, "==", IN_ALL)              \
    X(UNEQUAL, "/=", IN_ALL)            \
    X(LESS, "<", IN_ALL)                \
    X(GREATER, ">", IN_ALL)             \
    X(AT_MOST, "<=", IN_ALL)            \
    X(AT_LEAST, ">=", IN_ALL)           \
    X(FLOAT_LESS, "<.", FROM_3_1)       \
    X(FLOAT_GREATER, ">.", FROM_3_1)    \
    X(FLOAT_AT_MOST, "<=.", FROM_3_1)   \
    X(FLOAT_AT_LEAST, ">=.", FROM_3_1)  \
    X(CONS, "::", IN_ALL)               \
    X(APPEND, "++", IN_ALL)             \
    X(CONCATENATE, "^^", FROM_3_1)      \
    X(PLUS, "+", IN_ALL)                \
    X(MINUS, "-", IN_ALL)               \
    X(FLOAT_PLUS, "+.", FROM_3_1)       \
    X(FLOAT_MINUS, "-.", FROM_3_1)      \
    X(STAR, "*", IN_ALL)                \
    X(SLASH, "/", IN_ALL)               \
    X(FLOAT_TIMES, "*.", FROM_3_1)      \
    X(FLOAT_DIVIDE, "/.", FROM_3_1)     \
    X(POWER, "^", IN_ALL)               \
    X(FLOAT_POWER, "**", FROM_3_1)

enum {
    TOKEN_BEFORE_OWN = LAST_COMMON_TOKEN,
#define X(constant, spelling, dialects) TOKEN_##constant,
    TOKENS(X)
#undef X
    TOKEN_COUNT
};

#define KNOWN_NAMES(X)    \
    X(SEND, "send")       \
    X(RECEIVE, "receive") \
    X(FORK, "fork")       \
    X(NEW, "new")         \
    X(NEGATE, "negate")   \
    X(MAIN, "main")       \
    X(TRUE, "True")       \
    X(NIL, "[]")          \
    X(LIST, "[Int]")

enum {
    NAME_BEFORE_KNOWN = TOKEN_COUNT - 1,
#define X(constant, spelling) NAME_##constant,
    KNOWN_NAMES(X)
#undef X
};

/* By token: the dialects that have it. */
extern const uint8_t TOKEN_DIALECTS[TOKEN_COUNT];

static inline bool token_in_dialect(TokenKind kind, Dialect dialect)
{
    return (TOKEN_DIALECTS[kind] >> dialect & 1) != 0;
}

static inline bool token_is_operator(TokenKind kind)
{
    return kind >= TOKEN_SEMICOLON;
}

static inline bool token_is_arrow(TokenKind kind)
{
    return kind == TOKEN_ARROW || kind == TOKEN_LINEAR_ARROW;
}

static inline TokenKind token_dual(TokenKind kind)
{
    return kind == TOKEN_CLOSE ? TOKEN_WAIT : kind == TOKEN_WAIT ? TOKEN_CLOSE : kind;
}

/* How tightly an operator binds. Anything else, and ';', has PRECEDENCE_NONE. */
typedef enum {
    PRECEDENCE_NONE,
    PRECEDENCE_DOLLAR,
    PRECEDENCE_PIPE,
    PRECEDENCE_OR,
    PRECEDENCE_AND,
    PRECEDENCE_COMPARISON,
    PRECEDENCE_OLD_APPEND,
    PRECEDENCE_CONS,
    PRECEDENCE_SUM,
    PRECEDENCE_PRODUCT,
    PRECEDENCE_POWER,
} Precedence;

Precedence token_precedence(TokenKind kind, Dialect dialect);

#endif
