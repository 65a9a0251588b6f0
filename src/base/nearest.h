/* Of some words, the one that a misspelt word was most likely meant to be. */
#ifndef BASE_NEAREST_H
#define BASE_NEAREST_H

#include <stddef.h>

typedef struct {
    const char *word;
    size_t length;
    const char *best; /* NULL until a candidate is near enough */
    size_t cost;      /* that a candidate has to beat */
} Nearest;

/* The word and the candidates are only borrowed. */
Nearest nearest_to(const char *word, size_t length);

/* A candidate is near enough if it takes at most one slip for each three letters: a letter added,
 * dropped, changed, or swapped with the next. Case costs less than any slip. The first of equals
 * stays, and the word itself is no candidate. */
void nearest_consider(Nearest *nearest, const char *candidate);

#endif
