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

/* From "--" to the end of its line. A directive is noted in the tree. */
const char *skip_line_comment(Tree *tree, const char *at);

/* From "{-" to just after "-}", or NULL if the comment never ends. */
const char *skip_block_comment(const char *at, const char *end);

/* A character literal, as a token of the given kind, or else an invalid quote. */
Match match_character(TokenKind kind, const char *start, const char *end);

/* The longest of the grammar's symbols, or else one invalid character. Unless it is NULL,
 * `dialects` has for each token a bit for each dialect that has it. */
Match match_symbol(const Tree *tree, const uint8_t *dialects, const char *at);

/* Each returns `at` if there is none.
 *
 * decimal = digit { { "_" } digit }
 * exponent = ( "e" | "E" ) [ "+" | "-" ] decimal */
const char *skip_decimal(const char *at);
const char *skip_exponent(const char *at);

/* Whether a byte is a blank, or could begin a comment or be the end of the text. */
extern const bool MAY_BEGIN_GAP[UINT8_MAX + 1];

/* Whether a byte is an ASCII letter, a digit, '_' or a prime. */
extern const bool CONTINUES_WORD[UINT8_MAX + 1];

static inline const char *skip_word(const char *at)
{
    while (CONTINUES_WORD[(unsigned char)*at]) {
        at++;
    }
    return at;
}

/* The short words that a text has used lately. Most come again soon, and are then found by one
 * comparison of numbers. A zeroed cache is empty. */
enum {
    WORD_CACHE_BITS = 7
};

typedef struct {
    uint64_t spellings[1 << WORD_CACHE_BITS];
    Name names[1 << WORD_CACHE_BITS];
} WordCache;

static inline Name intern_word(Names *names, WordCache *cache, const char *at, uint32_t length)
{
    static const char MASKS[] = "\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\0\0\0\0\0\0\0";
    uint64_t spelling = 0;
    uint64_t mask = 0;
    if (length > sizeof spelling) {
        return names_intern(names, at, length);
    }
    memcpy(&spelling, at, sizeof spelling);
    memcpy(&mask, MASKS + sizeof mask - length, sizeof mask);
    spelling &= mask;
    size_t slot = (size_t)(spelling * 0x9E3779B97F4A7C15U >> (64 - WORD_CACHE_BITS));
    if (cache->spellings[slot] != spelling) {
        cache->spellings[slot] = spelling;
        cache->names[slot] = names_intern(names, at, length);
    }
    return cache->names[slot];
}

#endif
