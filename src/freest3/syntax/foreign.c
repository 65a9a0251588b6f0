#include "freest3/syntax/foreign.h"

#define OLD "FreeST 1 or 2"
#define NEW "FreeST 5"
#define FSTAR "F*"

/* A pattern is a run of tokens, with a space between them. "a" is any lower-case name, "A" any
 * capitalised one, "K" any kind, "^" and "$" the two ends of a declaration, and "x|y" either.
 * A leading "~" means that the token touches the one before, and a leading "!" anything but. */
typedef struct {
    const char *language, *pattern, *description;
    bool sure; /* otherwise it may well be a slip in a FreeST 3 file */
} Mark;

static const Mark MARKS[] = {
    {OLD, ":|:: SL|SU|TL|TU|ML|MU .|=>|=|,|a", "a kind such as 'SL'", true},
    {OLD, "a|A|Int|Char|String|Skip|)|()|} - ~o", "the arrow '-o'", true},
    {OLD, "forall a =>", "'forall a =>'", true},
    {OLD, "forall a : K =>", "'forall a =>'", true},
    {OLD, "a [ Int|Char|String|Skip|!|?|dualof", "a type argument in brackets", true},
    {OLD, "new A|!|?|dualof|&|Skip", "'new' without '@'", true},
    {NEW, "- ~1-> !$", "the arrow '-1->'", true},
    {NEW, "- ~*-> !$", "the arrow '-*->'", true},
    {NEW, ": 1|* ~C", "a kind with 'C'", true},
    {NEW, "forall|∀ ( a :", "a binder in parentheses", true},
    {NEW, "forall|∀ # ~a", "a multiplicity variable", true},
    {NEW, "^ type A : K $|->", "a kind signature", true},
    {NEW, "->|(|;|, Dual a|A|(", "'Dual'", false},
    {NEW, "of A|(|_|&|[", "'of' without a brace", false},
    {FSTAR, "^ val a :|#", "'val'", true},
    {FSTAR, "^ open A $|.", "'open'", true},
    {FSTAR, "^ ( ~*|** !)", "a comment in '(* *)'", true},
    {FSTAR, "^ let a|rec", "'let' at the top level", false},
    {FSTAR, "^ module A $", "a module header without 'where'", false},
    {FSTAR, "^ module A . A $", "a module header without 'where'", false},
};

static bool is_word(const Tree *tree, TokenId token, const char *word, size_t length)
{
    TokenKind kind = token_kind(tree, token);
    Span span = token_span(tree, token);
    switch (length == 1 ? *word : '\0') {
    case 'a':
        return kind == TOKEN_LOWER;
    case 'A':
        return kind == TOKEN_UPPER;
    case 'K':
        return kind == TOKEN_KIND;
    case '$':
        return kind == TOKEN_BREAK || kind == TOKEN_END_OF_FILE;
    default:
        return span_length(span) == length && memcmp(span_text(span), word, length) == 0;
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
        size_t length = strcspn(element, "| ");
        if (is_word(tree, token, element, length)) {
            return true;
        }
        element += length;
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
    for (; token < tree->tokens.count && fits(tree, token, pattern); token++) {
        pattern = strchr(pattern, ' ');
        if (pattern == NULL) {
            return true;
        }
        pattern++;
    }
    return false;
}

/* A file in another language shows it early, and a long file should fail quickly. */
enum {
    TOKENS_SEARCHED = 20000
};

static const Mark *find_mark(const Tree *tree, bool sure, Span *span)
{
    for (TokenId token = 0; token < tree->tokens.count && token < TOKENS_SEARCHED; token++) {
        for (size_t at = 0; at < COUNT_OF(MARKS); at++) {
            if (MARKS[at].sure == sure && matches(tree, token, MARKS[at].pattern)) {
                *span = token_span(tree, token);
                return &MARKS[at];
            }
        }
    }
    return NULL;
}

void foreign_explain(const Tree *tree, Diagnostics *errors, bool syntax_errors)
{
    Span span;
    const Mark *mark = find_mark(tree, true, &span);
    if (mark != NULL && syntax_errors) {
        diagnostics_free(errors);
        diagnose(errors, SEVERITY_ERROR, span,
                 "this file is %s, to judge by %s; only FreeST 3.0 to 3.2 can be read",
                 mark->language, mark->description);
        return;
    }
    mark = mark == NULL && syntax_errors ? find_mark(tree, false, &span) : mark;
    if (mark != NULL) {
        diagnose(
            errors, SEVERITY_DETAIL, span,
            "%s is a mark of %s; if the file is that, note that only FreeST 3.0 to 3.2 can be read",
            mark->description, mark->language);
    }
}

const char *foreign_encoding(const Source *source)
{
    const char *text = source->text;
    if (source->length < 2) {
        return NULL;
    }
    if (source->length >= 4 &&
        (memcmp(text, "\xFF\xFE\0\0", 4) == 0 || memcmp(text, "\0\0\xFE\xFF", 4) == 0)) {
        return "UTF-32";
    }
    bool marked = memcmp(text, "\xFF\xFE", 2) == 0 || memcmp(text, "\xFE\xFF", 2) == 0;
    bool alternates = source->length >= 4 && (text[0] == '\0') == (text[2] == '\0') &&
                      (text[1] == '\0') == (text[3] == '\0') &&
                      (text[0] == '\0') != (text[1] == '\0');
    return marked || alternates ? "UTF-16" : NULL;
}

/* How often a byte comes just before something other than a blank. */
static uint32_t count_before_text(const Source *source, char byte)
{
    const char *end = source->text + source->length;
    uint32_t count = 0;
    for (const char *at = source->text; (at = memchr(at, byte, (size_t)(end - at))) != NULL;) {
        count += (unsigned char)*++at > ' ';
    }
    return count;
}

bool foreign_line_ends(const Source *source)
{
    uint32_t returns = count_before_text(source, '\r');
    return returns > 0 && returns > count_before_text(source, '\n');
}
