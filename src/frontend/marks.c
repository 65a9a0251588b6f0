#include "frontend/marks.h"

#include <assert.h>

/* A file shows its language early, and a long file should fail quickly. */
enum {
    TOKENS_SEARCHED = 20000
};

/* Matching */

/* The word that stands for any token of this kind, or 0. */
static char class_of(TokenKind kind)
{
    switch (kind) {
    case TOKEN_LOWER:
        return 'a';
    case TOKEN_UPPER:
        return 'A';
    case TOKEN_BREAK:
    case TOKEN_END_OF_FILE:
        return '$';
    default:
        return 0;
    }
}

static char initial_of(const Tree *tree, TokenId token)
{
    return tree->source->text[tree->tokens.items[token].start];
}

/* The word runs up to a '|', a space or the end. */
static bool is_word(const Tree *tree, TokenId token, const char *word)
{
    bool is_short = word[1] == '|' || word[1] == ' ' || word[1] == '\0';
    if (is_short && (*word == 'a' || *word == 'A' || *word == '$')) {
        return *word == class_of(token_kind(tree, token));
    }
    word += *word == '\'';
    return initial_of(tree, token) == *word &&
           span_length(token_span(tree, token)) == strcspn(word, "| ") &&
           memcmp(span_text(token_span(tree, token)), word, strcspn(word, "| ")) == 0;
}

static bool is_negated(const char *element)
{
    return element[0] == '!' && element[1] != '|';
}

bool marks_fit(const Tree *tree, TokenId token, const char *element)
{
    if (is_negated(element)) {
        return !marks_fit(tree, token, element + 1);
    }
    if (element[0] == '~') {
        return token_span(tree, token - 1).end == token_span(tree, token).start &&
               marks_fit(tree, token, element + 1);
    }
    for (;; element++) {
        if (is_word(tree, token, element)) {
            return true;
        }
        while (*element != '|' && *element != ' ' && *element != '\0') {
            element++;
        }
        if (*element != '|') {
            return false;
        }
    }
}

static bool matches(const Tree *tree, TokenId token, const char *pattern)
{
    if (pattern[0] == '^') {
        return (token == 0 || token_kind(tree, token - 1) == TOKEN_BREAK) &&
               matches(tree, token, pattern + 2);
    }
    for (; token < tree->tokens.count && marks_fit(tree, token, pattern); token++) {
        pattern = strchr(pattern, ' ');
        if (pattern == NULL) {
            return true;
        }
        pattern++;
    }
    return false;
}

/* Searching */

/* Returns the next element. */
static const char *add_element(Sieve *sieve, const char *element, uint32_t bit)
{
    const char *end = element + strcspn(element, " ");
    if (element == end || is_negated(element)) {
        sieve->always |= bit;
    }
    for (const char *word = element + (*element == '~'); word < end;
         word += strcspn(word, "| ") + 1) {
        sieve->by_initial[(unsigned char)*word] |= bit;
    }
    return end + (*end == ' ');
}

void marks_add(MarkSearch *search, const char *pattern)
{
    assert(search->count < PATTERN_LIMIT);
    uint32_t bit = 1U << search->count;
    search->patterns[search->count++] = pattern;
    const char *first = pattern[0] == '^' ? pattern + 2 : pattern;
    add_element(&search->second, add_element(&search->first, first, bit), bit);
}

static uint32_t sift(const Sieve *sieve, const Tree *tree, TokenId token)
{
    uint32_t passed = sieve->always;
    if (token < tree->tokens.count) {
        passed |= sieve->by_initial[(unsigned char)initial_of(tree, token)] |
                  sieve->by_initial[(unsigned char)class_of(token_kind(tree, token))];
    }
    return passed;
}

bool marks_next(MarkSearch *search, MarkFound *found)
{
    const Tree *tree = search->tree;
    while (search->next < tree->tokens.count && search->next < TOKENS_SEARCHED) {
        TokenId token = search->next++;
        uint32_t passed =
            sift(&search->first, tree, token) & sift(&search->second, tree, token + 1);
        for (uint32_t pattern = 0; pattern < search->count && passed >> pattern != 0; pattern++) {
            if ((passed >> pattern & 1) && matches(tree, token, search->patterns[pattern])) {
                *found = (MarkFound){token, pattern};
                return true;
            }
        }
    }
    return false;
}

uint32_t marks_count(const Tree *tree, const char *const *patterns)
{
    MarkSearch search = {.tree = tree};
    while (*patterns != NULL) {
        marks_add(&search, *patterns++);
    }
    uint32_t count = 0;
    for (MarkFound found; marks_next(&search, &found);) {
        count++;
    }
    return count;
}
