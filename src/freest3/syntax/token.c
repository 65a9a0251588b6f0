#include "freest3/syntax/token.h"

#include <string.h>

const char *const DIALECT_NAMES[] = {"3.0", "3.1", "3.2", "auto", NULL};

const TokenFacts TOKEN_FACTS[TOKEN_COUNT] = {
#define X(constant, spelling, dialects) {#constant, spelling, dialects},
    TOKENS(X)
#undef X
};

void token_seed_names(Names *names)
{
    static const char *const KNOWN[] = {
#define X(constant, spelling) spelling,
        KNOWN_NAMES(X)
#undef X
    };
    for (size_t kind = 0; kind < TOKEN_COUNT; kind++) {
        names_intern(names, TOKEN_FACTS[kind].spelling, strlen(TOKEN_FACTS[kind].spelling));
    }
    for (size_t at = 0; at < COUNT_OF(KNOWN); at++) {
        names_intern(names, KNOWN[at], strlen(KNOWN[at]));
    }
}

Precedence token_precedence(TokenKind kind, Dialect dialect)
{
    static const struct {
        TokenKind first;
        Precedence precedence;
    } LEVELS[] = {
        {TOKEN_POWER, PRECEDENCE_POWER},
        {TOKEN_STAR, PRECEDENCE_PRODUCT},
        {TOKEN_PLUS, PRECEDENCE_SUM},
        {TOKEN_CONS, PRECEDENCE_CONS},
        {TOKEN_EQUAL, PRECEDENCE_COMPARISON},
        {TOKEN_AND, PRECEDENCE_AND},
        {TOKEN_OR, PRECEDENCE_OR},
        {TOKEN_PIPE, PRECEDENCE_PIPE},
        {TOKEN_DOLLAR, PRECEDENCE_DOLLAR},
    };
    if (kind < TOKEN_DOLLAR) {
        return PRECEDENCE_NONE;
    }
    if (kind == TOKEN_APPEND && dialect == DIALECT_3_0) {
        return PRECEDENCE_OLD_APPEND;
    }
    size_t level = 0;
    while (kind < LEVELS[level].first) {
        level++;
    }
    return LEVELS[level].precedence;
}
