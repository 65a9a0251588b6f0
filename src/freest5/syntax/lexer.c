#include "freest5/syntax/lexer.h"

#include "freest5/syntax/features.h"
#include "freest5/syntax/literals.h"

typedef struct {
    Tree *tree;
    Diagnostics *errors;
    Lines lines;
    WordCache words;
    const char *text, *start, *end; /* `start` is after any byte-order mark */
} Lexer;

/* Most comments end at the same place whether they nest or not. */
static const char *after_comment(Lexer *lexer, const char *at)
{
    bool nests = tree_has(lexer->tree, FEATURE_NESTED_COMMENTS);
    const char *after = skip_comment(at, lexer->end, nests);
    if (skip_comment(at, after != NULL ? after : lexer->end, !nests) != after) {
        tree_depends_on(lexer->tree, FEATURE_NESTED_COMMENTS);
    }
    return after;
}

/* A line break inside a block comment starts no line. */
static const char *skip_gap(Lexer *lexer, const char *at, bool *starts_line)
{
    while (MAY_BEGIN_GAP[(unsigned char)*at]) {
        for (; is_blank(*at); at++) {
            *starts_line |= *at == '\n';
        }
        const char *after = at[0] == '-' && at[1] == '-'   ? skip_line_comment(lexer->tree, at)
                            : at[0] == '{' && at[1] == '-' ? after_comment(lexer, at)
                                                           : NULL;
        if (after == NULL) {
            return at;
        }
        at = after;
    }
    return at;
}

/* A line is nearly always indented by spaces alone. */
static uint32_t column_of(const Lexer *lexer, const char *token)
{
    const char *at = token;
    while (at > lexer->start && at[-1] == ' ') {
        at--;
    }
    return at == lexer->start || at[-1] == '\n'
               ? (uint32_t)(token - at) + 1
               : layout_column(lexer->tree, &(Column){0}, (uint32_t)(token - lexer->text));
}

/* The start of the next token, whose line is noted if it begins one. */
static const char *next_after_gap(Lexer *lexer, const char *at)
{
    bool starts_line = lexer->lines.count == 0;
    at = skip_gap(lexer, at, &starts_line);
    if (starts_line && at < lexer->end) {
        array_push(&lexer->lines, (Line){lexer->tree->tokens.count, column_of(lexer, at), 0});
    }
    return at;
}

/* number = decimal [ "." decimal ] [ exponent ] */
static Match number(const char *start)
{
    const char *whole = skip_decimal(start);
    const char *end = whole[0] == '.' && is_digit(whole[1]) ? skip_decimal(whole + 1) : whole;
    end = skip_exponent(end);
    return up_to(end == whole ? TOKEN_INTEGER : TOKEN_FLOAT, start, end);
}

/* `::'` would split the snapshot's `x::'a'`. So before 5-dev a character wins, unless a word runs
 * on from it, as from the ' ' in `x ::' 'a'`. */
static Match maybe_primed(const Lexer *lexer, const char *at, Match plain, TokenKind primed)
{
    const char *quote = at + plain.length;
    if (*quote != '\'') {
        return plain;
    }
    Match literal = match_character(TOKEN_CHARACTER, quote, lexer->end);
    bool is_literal = literal.kind == TOKEN_CHARACTER &&
                      !CONTINUES_WORD[(unsigned char)quote[literal.length]] &&
                      (quote[1] != ' ' || quote[literal.length + 1] != '\'');
    if (is_literal && !tree_depends_on(lexer->tree, FEATURE_EAGER_PRIMES)) {
        return plain;
    }
    uint32_t start = (uint32_t)(at - lexer->text);
    require_feature(lexer->tree, FEATURE_LINEAR_LISTS,
                    (Span){lexer->tree->source, start, start + plain.length + 1}, lexer->errors);
    return (Match){primed, plain.length + 1};
}

/* The commonest symbols are decided here; `match_symbol` would find them too, but slowly. */
static Match next_token(const Lexer *lexer, const char *at)
{
    static const uint8_t ALONE[128] = {
        ['('] = TOKEN_LEFT_PAREN,  [')'] = TOKEN_RIGHT_PAREN, ['['] = TOKEN_LEFT_BRACKET,
        ['}'] = TOKEN_RIGHT_BRACE, [','] = TOKEN_COMMA,       [';'] = TOKEN_SEMICOLON,
        ['@'] = TOKEN_AT,          ['!'] = TOKEN_BANG,        ['?'] = TOKEN_QUESTION,
        ['\\'] = TOKEN_LAMBDA,     ['$'] = TOKEN_DOLLAR,
    };
    if (is_ascii_letter(*at)) {
        return up_to(*at <= 'Z' ? TOKEN_UPPER : TOKEN_LOWER, at, skip_word(at + 1));
    }
    if ((unsigned char)*at < COUNT_OF(ALONE) && ALONE[(unsigned char)*at] != 0) {
        return (Match){ALONE[(unsigned char)*at], 1};
    }
    switch (*at) {
    case '_':
        return up_to(TOKEN_WILDCARD, at, skip_word(at));
    case '\'':
    case '"':
        return match_literal(lexer->tree, at, lexer->errors);
    case '{':
        return at[1] == '-' ? up_to(TOKEN_INVALID, at, lexer->end) : (Match){TOKEN_LEFT_BRACE, 1};
    case ']':
        return maybe_primed(lexer, at, (Match){TOKEN_RIGHT_BRACKET, 1}, TOKEN_LINEAR_BRACKET);
    case ':':
        return at[1] == ':' ? maybe_primed(lexer, at, (Match){TOKEN_CONS, 2}, TOKEN_LINEAR_CONS)
                            : (Match){TOKEN_COLON, 1};
    case '+':
        return at[1] == '+' ? maybe_primed(lexer, at, (Match){TOKEN_APPEND, 2}, TOKEN_LINEAR_APPEND)
               : at[1] == '.' ? (Match){TOKEN_FLOAT_PLUS, 2}
                              : (Match){TOKEN_PLUS, 1};
    case '-':
        return at[1] == '>'   ? (Match){TOKEN_ARROW, 2}
               : at[1] == '.' ? (Match){TOKEN_FLOAT_MINUS, 2}
                              : (Match){TOKEN_MINUS, 1};
    case '=':
        return at[1] == '=' ? (Match){TOKEN_EQUAL, 2} : (Match){TOKEN_EQUALS, 1};
    case '&':
        return at[1] == '&' ? (Match){TOKEN_AND, 2} : (Match){TOKEN_AMPERSAND, 1};
    case '|':
        return at[1] == '>'   ? (Match){TOKEN_PIPE, 2}
               : at[1] == '|' ? (Match){TOKEN_OR, 2}
                              : (Match){TOKEN_BAR, 1};
    default:
        return is_digit(*at) ? number(at) : match_symbol(lexer->tree, NULL, at);
    }
}

Lines read_tokens(Tree *tree, Diagnostics *errors)
{
    const Source *source = tree->source;
    Lexer lexer = {.tree = tree,
                   .errors = errors,
                   .text = source->text,
                   .start = source->text + source_start(source),
                   .end = source->text + source->length};
    const char *previous_end = lexer.start;
    while (previous_end < lexer.end) {
        const char *at = previous_end + (*previous_end == ' ');
        if (MAY_BEGIN_GAP[(unsigned char)*at] || previous_end == lexer.start) {
            at = next_after_gap(&lexer, at);
            if (at >= lexer.end) {
                break;
            }
        }
        Match match = next_token(&lexer, at);
        previous_end = at + match.length;
        uint32_t value = match.length;
        if (token_is_name(match.kind)) {
            Name name = intern_word(tree->names, &lexer.words, at, match.length);
            *(name < TOKEN_COUNT ? &match.kind : &value) = name;
        }
        tree_add_token(tree, match.kind, (Token){(uint32_t)(at - lexer.text), value});
    }
    tree_add_token(tree, TOKEN_END_OF_FILE, (Token){(uint32_t)(previous_end - lexer.text), 0});
    return lexer.lines;
}
