/* Runs of tokens that betray a language.
 *
 * A pattern is a run of tokens, with a space between them. "a" is any lower-case name, "A" any
 * capitalised one, "^" and "$" the two ends of a declaration, and "x|y" either. A leading "~" means
 * that the token touches the one before, and a leading "!" anything but. In marks_fit, "'A" is
 * that very letter. */
#ifndef FRONTEND_MARKS_H
#define FRONTEND_MARKS_H

#include "language/tree.h"

enum {
    PATTERN_LIMIT = 32
};

/* By byte, a bit for each pattern in which one element has a word that begins so. */
typedef struct {
    uint32_t by_initial[UINT8_MAX + 1];
    uint32_t always; /* those in which that element may be anything */
} Sieve;

/* A search for several patterns at once. Zeroed but for its tree, it has none. */
typedef struct {
    const Tree *tree;
    const char *patterns[PATTERN_LIMIT];
    uint32_t count;
    Sieve first, second; /* these two elements rule out nearly all patterns at any token */
    TokenId next;
} MarkSearch;

typedef struct {
    TokenId token;
    uint32_t pattern; /* the first that matches from there, in the order of adding */
} MarkFound;

/* Whether the token fits the first element of the pattern. */
bool marks_fit(const Tree *tree, TokenId token, const char *element);

void marks_add(MarkSearch *search, const char *pattern);

/* Returns false if there are no more. */
bool marks_next(MarkSearch *search, MarkFound *found);

/* How many tokens begin a match of any of the patterns, which NULL ends. */
uint32_t marks_count(const Tree *tree, const char *const *patterns);

#endif
