#include "freest5/syntax/lexer.h"

#include "freest5/syntax/nodes.h"
#include "frontend/lexing.h"

typedef struct {
    Tree *tree;
    Lexed lexed;
    WordCache words;
    const char *text, *start, *end; /* `start` is after any byte-order mark */
} Lexer;

/* A line break inside a block comment starts no line. */
static const char *skip_gap(Lexer *lexer, const char *at, bool *starts_line)
{
    while (MAY_BEGIN_GAP[(unsigned char)*at]) {
        for (; is_blank(*at); at++) {
            *starts_line |= *at == '\n';
        }
        const char *after = at[0] == '-' && at[1] == '-'   ? skip_line_comment(lexer->tree, at)
                            : at[0] == '{' && at[1] == '-' ? skip_block_comment(at, lexer->end)
                                                           : NULL;
        if (after == NULL) {
            return at;
        }
        if (at[0] == '{' && at[2] == '#' && *starts_line) {
            array_push(&lexer->lexed.pragmas, (uint32_t)(at - lexer->text));
        }
        at = after;
    }
    return at;
}

/* A column counts characters, and a tab is one. */
static uint32_t column_of(const Lexer *lexer, const char *at)
{
    uint32_t column = 1;
    for (; at > lexer->start && at[-1] != '\n'; at--) {
        column += ((unsigned char)at[-1] & 0xC0) != 0x80;
    }
    return column;
}

/* The start of the next token, whose line is noted if it begins one. */
static const char *next_after_gap(Lexer *lexer, const char *at)
{
    bool starts_line = lexer->tree->tokens.count == 0;
    at = skip_gap(lexer, at, &starts_line);
    if (starts_line && at < lexer->end) {
        array_push(&lexer->lexed.lines, (Line){lexer->tree->tokens.count, column_of(lexer, at), 0});
    }
    return at;
}

/* Literals */

/* number = decimal [ "." decimal ] [ exponent ] */
static Match number(const char *start)
{
    const char *whole = skip_decimal(start);
    const char *end = whole[0] == '.' && is_digit(whole[1]) ? skip_decimal(whole + 1) : whole;
    end = skip_exponent(end);
    return up_to(end == whole ? TOKEN_INTEGER : TOKEN_FLOAT, start, end);
}

/* A string may span lines. */
static Match string(const Lexer *lexer, const char *start)
{
    for (const char *at = start + 1; at < lexer->end; at += *at == '\\' ? 2 : 1) {
        if (*at == '"') {
            return up_to(TOKEN_STRING, start, at + 1);
        }
    }
    return up_to(TOKEN_INVALID, start, lexer->end);
}

/* Words and symbols */

/* The release's `::'` would split the snapshot's `x::'a'`, so a character wins, unless a word runs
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
    return is_literal ? plain : (Match){primed, plain.length + 1};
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
        return match_character(TOKEN_CHARACTER, at, lexer->end);
    case '"':
        return string(lexer, at);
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

Lexed read_tokens(Tree *tree, uint32_t until)
{
    const Source *source = tree->source;
    Lexer lexer = {.tree = tree,
                   .text = source->text,
                   .start = source->text + source_start(source),
                   .end = source->text + source->length};
    const char *previous_end = lexer.start;
    for (const char *stop = lexer.text + until; previous_end < stop;) {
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
    return lexer.lexed;
}

void lexed_free(Lexed *lexed)
{
    array_free(&lexed->lines);
    array_free(&lexed->pragmas);
}
