#include "freest3/syntax/nodes.h"

static const TokenFacts TOKEN_FACTS[TOKEN_COUNT] = {
#define X(constant, spelling) {#constant, spelling},
    COMMON_TOKENS(X)
#undef X
#define X(constant, spelling, dialects) {#constant, spelling},
        TOKENS(X)
#undef X
};

static const char *const NODE_NAMES[] = {
#define X(constant) #constant,
    COMMON_NODES(X) NODES(X)
#undef X
};

static const char *const KNOWN[] = {
#define X(constant, spelling) spelling,
    KNOWN_NAMES(X)
#undef X
};

const Grammar FREEST_3_GRAMMAR = {
    TOKEN_FACTS, TOKEN_COUNT,     TOKEN_MODULE, TOKEN_RIGHT_PAREN,
    NODE_NAMES,  NODE_KIND_COUNT, KNOWN,        COUNT_OF(KNOWN),
};
