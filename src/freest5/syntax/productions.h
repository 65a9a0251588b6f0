/* The productions that several parts of the parser use. Private to freest5/syntax/. */
#ifndef FREEST5_SYNTAX_PRODUCTIONS_H
#define FREEST5_SYNTAX_PRODUCTIONS_H

#include "freest5/syntax/features.h"
#include "freest5/syntax/layout.h"
#include "freest5/syntax/nodes.h"

/* The production at the current token is one that only some releases have. */
static inline void only_with(Parser *p, Feature feature)
{
    if (!p->failed) {
        require_feature(p->tree, feature, token_span(p->tree, p->at), p->diagnostics);
    }
}

/* parse_kinds.c */
void take_kind(Parser *p);
void take_multiplicity_argument(Parser *p);
void take_arrow(Parser *p);
void take_void(Parser *p);
void take_name(Parser *p, TokenKind kind);
void take_binder(Parser *p, bool may_group);
void take_abstraction_binder(Parser *p);
void take_abstraction_name(Parser *p);
void take_multiplicity_binder(Parser *p, bool of_abstraction);

static inline bool starts_arrow(const Parser *p)
{
    return peek(p) == TOKEN_ARROW || peek(p) == TOKEN_MINUS;
}

static inline bool starts_binder(const Parser *p)
{
    return peek(p) == TOKEN_LOWER || peek(p) == TOKEN_LEFT_PAREN;
}

/* parse_types.c */
bool starts_atomic_type(const Parser *p);
void take_atomic_type(Parser *p);
void take_type(Parser *p);

/* parse_patterns.c */
uint32_t variable_tokens(const Parser *p); /* 0 if no variable is next */
bool starts_as_pattern(const Parser *p);
bool starts_atomic_pattern(const Parser *p);
bool starts_pattern(const Parser *p);
void take_pattern(Parser *p);
void take_parameters(Parser *p, bool of_lambda);

void take_body(Parser *p, TokenKind separator);

/* parse_declarations.c */
void take_definitions(Parser *p);

#endif
