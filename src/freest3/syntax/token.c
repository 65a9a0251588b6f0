#include "freest3/syntax/token.h"

const uint8_t TOKEN_DIALECTS[TOKEN_COUNT] = {
#define X(constant, spelling, dialects) [TOKEN_##constant] = dialects,
    TOKENS(X)
#undef X
};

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
