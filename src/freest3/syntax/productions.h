/* The productions that several parts of the parser use. Private to freest3/syntax/. */
#ifndef FREEST3_SYNTAX_PRODUCTIONS_H
#define FREEST3_SYNTAX_PRODUCTIONS_H

#include "freest3/syntax/nodes.h"
#include "frontend/parser.h"

/* Names (parse_names.c) */
bool is_section_operator(const Parser *p, TokenKind kind);
uint32_t variable_length(const Parser *p); /* in tokens; 0 if there is none */
void parse_label(Parser *p);
void parse_variable_or_wildcard(Parser *p);
void parse_binder(Parser *p, TokenKind name);
void parse_binders(Parser *p);

bool at_type(const Parser *p);
void parse_type(Parser *p);
void parse_sequence_type(Parser *p);
void parse_prefix_type(Parser *p);

bool at_pattern(const Parser *p);
void parse_pattern(Parser *p);
void parse_open_pattern(Parser *p);

void parse_body(Parser *p, TokenKind separator);

#endif
