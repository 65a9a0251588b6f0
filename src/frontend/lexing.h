/* What the lexers share: comments, numbers and the interning of words.
 *
 * A source is padded with NUL bytes, so looking a few bytes ahead is always safe. */
#ifndef FRONTEND_LEXING_H
#define FRONTEND_LEXING_H

#include "language/tree.h"

typedef struct {
    TokenKind kind;
    uint32_t length;
} Match;

static inline Match up_to(TokenKind kind, const char *start, const char *end)
{
    return (Match){kind, (uint32_t)(end - start)};
}

static inline bool is_digit(char byte)
{
    return byte >= '0' && byte <= '9';
}

static inline bool is_blank(char byte)
{
    return byte == ' ' || (byte >= '\t' && byte <= '\r');
}

static inline bool is_ascii_letter(char byte)
{
    return (byte | 0x20) >= 'a' && (byte | 0x20) <= 'z';
}

/* From "--" to the end of its line. A keep comment is noted in the tree. */
const char *skip_line_comment(Tree *tree, const char *at);

/* From "{-" to just after "-}", or NULL if the comment never ends. */
const char *skip_block_comment(const char *at, const char *end);

/* A character literal, as a token of the given kind, or else an invalid quote. */
Match match_character(TokenKind kind, const char *start, const char *end);

/* Each returns `at` if there is none.
 *
 * decimal = digit { { "_" } digit }
 * exponent = ( "e" | "E" ) [ "+" | "-" ] decimal */
const char *skip_decimal(const char *at);
const char *skip_exponent(const char *at);

/* The names of one letter, which are the commonest of all; 0 until they are seen. */
typedef struct {
    Name of[128];
} Letters;

static inline Name intern_word(Names *names, Letters *letters, const char *at, uint32_t length)
{
    Name *letter = length == 1 ? &letters->of[(unsigned char)*at] : &(Name){0};
    if (*letter == 0) {
        *letter = names_intern(names, at, length);
    }
    return *letter;
}

#endif
