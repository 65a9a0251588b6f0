#include "frontend/marks.h"

/* The word runs up to a '|', a space or the end. */
static bool is_word(const Tree *tree, TokenId token, const char *word)
{
    TokenKind kind = token_kind(tree, token);
    switch (word[1] == '|' || word[1] == ' ' || word[1] == '\0' ? *word : '\0') {
    case 'a':
        return kind == TOKEN_LOWER;
    case 'A':
        return kind == TOKEN_UPPER;
    case '$':
        return kind == TOKEN_BREAK || kind == TOKEN_END_OF_FILE;
    default:
        return tree->source->text[tree->tokens.items[token].start] == *word &&
               span_length(token_span(tree, token)) == strcspn(word, "| ") &&
               memcmp(span_text(token_span(tree, token)), word, strcspn(word, "| ")) == 0;
    }
}

/* Whether the token fits the first element of the pattern. */
static bool fits(const Tree *tree, TokenId token, const char *element)
{
    if (element[0] == '!' && element[1] != '|') {
        return !fits(tree, token, element + 1);
    }
    if (element[0] == '~') {
        return token_span(tree, token - 1).end == token_span(tree, token).start &&
               fits(tree, token, element + 1);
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

bool mark_matches(const Tree *tree, TokenId token, const char *pattern)
{
    if (pattern[0] == '^') {
        return (token == 0 || token_kind(tree, token - 1) == TOKEN_BREAK) &&
               mark_matches(tree, token, pattern + 2);
    }
    for (; token < tree->tokens.count && fits(tree, token, pattern); token++) {
        pattern = strchr(pattern, ' ');
        if (pattern == NULL) {
            return true;
        }
        pattern++;
    }
    return false;
}

uint32_t marks_count(const Tree *tree, const char *const *patterns)
{
    uint32_t count = 0;
    for (TokenId token = 0; token < marks_end(tree); token++) {
        const char *const *pattern = patterns;
        while (*pattern != NULL && !mark_matches(tree, token, *pattern)) {
            pattern++;
        }
        count += *pattern != NULL;
    }
    return count;
}
