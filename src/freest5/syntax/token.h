/* The tokens of FreeST 5, in any of its releases. */
#ifndef FREEST5_SYNTAX_TOKEN_H
#define FREEST5_SYNTAX_TOKEN_H

#include "language/tree.h"

/* Constant, and spelling or description. The order matters: the tests below use ranges. */
#define TOKENS(X)                  \
    X(INTEGER, "an integer")       \
    X(FLOAT, "a float")            \
    X(CHARACTER, "a character")    \
    X(STRING, "a string")          \
    X(WILDCARD, "a wildcard")      \
    /* Words */                    \
    X(MODULE, "module")            \
    X(WHERE, "where")              \
    X(IMPORT, "import")            \
    X(DATA, "data")                \
    X(TYPE, "type")                \
    X(LET, "let")                  \
    X(IN, "in")                    \
    X(MUTUAL, "mutual")            \
    X(CASE, "case")                \
    X(OF, "of")                    \
    X(IF, "if")                    \
    X(THEN, "then")                \
    X(ELSE, "else")                \
    X(FORALL, "forall")            \
    X(EXISTS, "exists")            \
    X(REC, "rec")                  \
    X(CHANNEL, "channel")          \
    X(SELECT, "select")            \
    X(SEND_TYPE, "sendType")       \
    X(RECEIVE_TYPE, "receiveType") \
    X(DUAL, "Dual")                \
    X(VOID, "Void")                \
    X(INT_TYPE, "Int")             \
    X(FLOAT_TYPE, "Float")         \
    X(CHAR_TYPE, "Char")           \
    X(SKIP, "Skip")                \
    X(CLOSE, "Close")              \
    X(WAIT, "Wait")                \
    /* Punctuation */              \
    X(RIGHT_PAREN, ")")            \
    X(LEFT_BRACKET, "[")           \
    X(RIGHT_BRACKET, "]")          \
    X(LINEAR_BRACKET, "]'")        \
    X(LEFT_BRACE, "{")             \
    X(RIGHT_BRACE, "}")            \
    X(COMMA, ",")                  \
    X(COLON, ":")                  \
    X(EQUALS, "=")                 \
    X(BAR, "|")                    \
    X(ARROW, "->")                 \
    X(LAMBDA, "\\")                \
    X(AT, "@")                     \
    X(HASH, "#")                   \
    X(BANG, "!")                   \
    X(QUESTION, "?")               \
    X(AMPERSAND, "&")              \
    /* Operators, loosest first */ \
    X(DOT, ".")                    \
    X(SEMICOLON, ";")              \
    X(DOLLAR, "$")                 \
    X(PIPE, "|>")                  \
    X(OR, "||")                    \
    X(AND, "&&")                   \
    X(EQUAL, "==")                 \
    X(UNEQUAL, "/=")               \
    X(LESS, "<")                   \
    X(GREATER, ">")                \
    X(AT_MOST, "<=")               \
    X(AT_LEAST, ">=")              \
    X(FLOAT_LESS, "<.")            \
    X(FLOAT_GREATER, ">.")         \
    X(FLOAT_AT_MOST, "<=.")        \
    X(FLOAT_AT_LEAST, ">=.")       \
    X(CONS, "::")                  \
    X(LINEAR_CONS, "::'")          \
    X(APPEND, "++")                \
    X(LINEAR_APPEND, "++'")        \
    X(CONCATENATE, "^^")           \
    X(PLUS, "+")                   \
    X(MINUS, "-")                  \
    X(FLOAT_PLUS, "+.")            \
    X(FLOAT_MINUS, "-.")           \
    X(STAR, "*")                   \
    X(SLASH, "/")                  \
    X(FLOAT_TIMES, "*.")           \
    X(FLOAT_DIVIDE, "/.")          \
    X(POWER, "^")                  \
    X(FLOAT_POWER, "**")

enum {
    TOKEN_BEFORE_OWN = LAST_COMMON_TOKEN,
#define X(constant, spelling) TOKEN_##constant,
    TOKENS(X)
#undef X
    TOKEN_COUNT
};

#define KNOWN_NAMES(X)          \
    X(SHARED_SELECT, "select_") \
    X(SEND, "send")             \
    X(NEGATE, "negate")         \
    X(FLOAT_NEGATE, "negateF")  \
    X(UNDEFINED, "undefined")   \
    X(BOOL, "Bool")             \
    X(TOP, "T")                 \
    X(SESSION, "S")             \
    X(CLOSING, "C")

enum {
    NAME_BEFORE_KNOWN = TOKEN_COUNT - 1,
#define X(constant, spelling) NAME_##constant,
    KNOWN_NAMES(X)
#undef X
};

static inline bool token_is_literal(TokenKind kind)
{
    return kind >= TOKEN_INTEGER && kind <= TOKEN_STRING;
}

static inline bool token_is_basic_type(TokenKind kind)
{
    return kind >= TOKEN_INT_TYPE && kind <= TOKEN_WAIT;
}

static inline bool token_is_cons(TokenKind kind)
{
    return kind == TOKEN_CONS || kind == TOKEN_LINEAR_CONS;
}

/* The operators that are names of functions. */
static inline bool token_is_function(TokenKind kind)
{
    return kind >= TOKEN_DOT && !token_is_cons(kind);
}

/* How tightly an operator binds. */
typedef enum {
    PRECEDENCE_NONE,
    PRECEDENCE_COMPOSITION,
    PRECEDENCE_STATEMENT,
    PRECEDENCE_DOLLAR,
    PRECEDENCE_PIPE,
    PRECEDENCE_OR,
    PRECEDENCE_AND,
    PRECEDENCE_COMPARISON,
    PRECEDENCE_CONS,
    PRECEDENCE_SUM,
    PRECEDENCE_PRODUCT,
    PRECEDENCE_POWER,
} Precedence;

static inline Precedence precedence_of(TokenKind kind)
{
    return kind < TOKEN_DOT      ? PRECEDENCE_NONE
           : kind <= TOKEN_EQUAL ? (Precedence)(PRECEDENCE_COMPOSITION + kind - TOKEN_DOT)
           : kind < TOKEN_CONS   ? PRECEDENCE_COMPARISON
           : kind < TOKEN_PLUS   ? PRECEDENCE_CONS
           : kind < TOKEN_STAR   ? PRECEDENCE_SUM
           : kind < TOKEN_POWER  ? PRECEDENCE_PRODUCT
                                 : PRECEDENCE_POWER;
}

static inline bool precedence_groups_right(Precedence precedence)
{
    return precedence <= PRECEDENCE_DOLLAR || precedence == PRECEDENCE_CONS ||
           precedence == PRECEDENCE_POWER;
}

#endif
