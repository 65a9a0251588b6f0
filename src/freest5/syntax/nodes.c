#include "freest5/syntax/nodes.h"

static const TokenFacts TOKEN_FACTS[TOKEN_COUNT] = {
#define X(constant, spelling) {#constant, spelling},
    COMMON_TOKENS(X) TOKENS(X)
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

const Grammar FREEST_5_GRAMMAR = {
    TOKEN_FACTS, TOKEN_COUNT,     TOKEN_MODULE, TOKEN_RIGHT_PAREN,
    NODE_NAMES,  NODE_KIND_COUNT, KNOWN,        COUNT_OF(KNOWN),
};

Level written_prekind(const Tree *tree, NodeId proper)
{
    Name letter = token_name(tree, node_last_token(tree, proper));
    return letter == NAME_TOP ? TOP : letter == NAME_SESSION ? SESSION : ABSORBING;
}

bool written_kind_is_plain(const Tree *tree, NodeId node, Kind *kind)
{
    node = node_bare(tree, node);
    if (node_kind(tree, node) != NODE_PROPER_KIND) {
        return false;
    }
    NodeId atom = node_child(tree, node_child(tree, node));
    *kind = (Kind){{node_begins_with(tree, atom) == TOKEN_INTEGER ? LINEAR : UNRESTRICTED,
                    written_prekind(tree, node)}};
    return node_next(tree, atom) == 0 && node_begins_with(tree, atom) != TOKEN_LOWER;
}

NodeId kind_parts_parameter(const Tree *tree, KindParts *parts)
{
    if (kind_parts_result(tree, parts) != 0) {
        NodeId bare = node_bare(tree, parts->next);
        if (node_kind(tree, bare) != NODE_ARROW_KIND) {
            return 0;
        }
        *parts = (KindParts){node_child(tree, bare), true};
    }
    NodeId parameter = parts->next;
    parts->next = node_next(tree, parameter);
    return parameter;
}
