#include "freest3/syntax/lexer.h"

#include "base/unicode.h"
#include "frontend/lexing.h"

/* The source is padded with NUL bytes, so looking a few bytes ahead is always safe. */
typedef struct {
    Tree *tree;
    WordCache words;
    const char *text, *end;
    bool modern; /* 3.1 or later */
} Lexer;

/* U+0370 to U+03FF, two bytes each. */
static bool is_greek(const char *at)
{
    unsigned char lead = (unsigned char)at[0];
    unsigned char trail = (unsigned char)at[1];
    return lead >= 0xCD && lead <= 0xCF && trail >= (lead == 0xCD ? 0xB0 : 0x80) && trail <= 0xBF;
}

/* The only layout rule: blanks that end in a line break end the declaration, unless a line
 * comment follows them. */
static inline const char *skip_gap(Lexer *lexer, const char *at, bool *ends_declaration)
{
    at += *at == ' ';
    while (MAY_BEGIN_GAP[(unsigned char)*at]) {
        const char *blanks = at;
        while (is_blank(*at)) {
            at++;
        }
        if (at[0] == '-' && at[1] == '-') {
            at = skip_line_comment(lexer->tree, at);
            continue;
        }
        *ends_declaration |= at > blanks && at[-1] == '\n';
        const char *after =
            at[0] == '{' && at[1] == '-' ? skip_block_comment(at, lexer->end) : NULL;
        if (after == NULL) {
            return at;
        }
        at = after;
    }
    return at;
}

/* Literals. */

/* float = [ sign ] { "_" } decimal "." decimal [ exponent ] | { "_" } decimal exponent
 * Returns its length, or 0. */
static uint32_t float_length(const Lexer *lexer, const char *start)
{
    bool has_sign = *start == '+' || *start == '-';
    const char *digits = start + has_sign + strspn(start + has_sign, "_");
    if (!lexer->modern || !is_digit(*digits)) {
        return 0;
    }
    const char *at = skip_decimal(digits);
    if (at[0] == '.' && is_digit(at[1])) {
        return (uint32_t)(skip_exponent(skip_decimal(at + 1)) - start);
    }
    return has_sign || skip_exponent(at) == at ? 0 : (uint32_t)(skip_exponent(at) - start);
}

static Match float_or(const Lexer *lexer, const char *at, Match other)
{
    uint32_t length = float_length(lexer, at);
    return length >= other.length ? (Match){TOKEN_FLOAT, length} : other;
}

static Match integer(const char *start)
{
    return (Match){TOKEN_INTEGER, (uint32_t)strspn(start, *start == '0' ? "0" : "0123456789")};
}

/* A string may span lines. For the compilers a quote after a backslash closes it only if no
 * other does, even when that backslash is itself escaped. */
static Match string(const Lexer *lexer, const char *start)
{
    Match match = {TOKEN_INVALID, 1};
    for (const char *at = start + 1; at < lexer->end; at++) {
        if (*at == '"') {
            match = up_to(TOKEN_STRING, start, at + 1);
            if (at[-1] != '\\') {
                break;
            }
        }
    }
    return match;
}

/* Words and symbols. */

static inline Match word(const char *start)
{
    for (const char *at = start;; at += 2) {
        at = skip_word(at);
        if ((unsigned char)*at < 0x80 || !is_greek(at)) {
            return up_to(*start >= 'A' && *start <= 'Z' ? TOKEN_UPPER : TOKEN_LOWER, start, at);
        }
    }
}

static Match beyond_ascii(const Lexer *lexer, const char *start)
{
    static const struct {
        const char *spelling;
        TokenKind kind;
    } SYMBOLS[] = {
        {"→", TOKEN_ARROW},  {"⇒", TOKEN_DOUBLE_ARROW}, {"∀", TOKEN_FORALL},
        {"λ", TOKEN_LAMBDA}, {"Λ", TOKEN_TYPE_LAMBDA},  {"μ", TOKEN_REC},
        {"∧", TOKEN_AND},    {"∨", TOKEN_OR},
    };
    for (size_t at = 0; at < COUNT_OF(SYMBOLS); at++) {
        if (has_prefix(start, SYMBOLS[at].spelling)) {
            return (Match){SYMBOLS[at].kind, (uint32_t)strlen(SYMBOLS[at].spelling)};
        }
    }
    if (is_greek(start)) {
        return word(start);
    }
    return (Match){TOKEN_INVALID, unicode_decode(start, (size_t)(lexer->end - start)).length};
}

/* What '1' and '*' can begin: a kind, or an arrow with its multiplicity. Otherwise `other`. */
static Match multiplicity_or(const Lexer *lexer, const char *at, Match other)
{
    TokenKind arrow = *at == '1' ? TOKEN_LINEAR_ARROW : TOKEN_ARROW;
    if (at[1] == 'S' || at[1] == 'T' || (at[1] == 'A' && lexer->modern)) {
        return (Match){TOKEN_KIND, 2};
    }
    if (has_prefix(at + 1, "->")) {
        return (Match){arrow, 3};
    }
    return has_prefix(at + 1, "→") ? (Match){arrow, sizeof "1→" - 1} : other;
}

/* The longest punctuation or operator at `at`. */
static Match symbol(const Lexer *lexer, const char *at)
{
    Match best = {TOKEN_INVALID, 1};
    for (TokenKind kind = TOKEN_LEFT_PAREN; kind < TOKEN_COUNT; kind++) {
        const char *spelling = FREEST_3_GRAMMAR.tokens[kind].spelling;
        if (spelling[0] == at[0] && has_prefix(at, spelling) && strlen(spelling) >= best.length &&
            token_in_dialect(kind, lexer->tree->dialect)) {
            best = (Match){kind, (uint32_t)strlen(spelling)};
        }
    }
    return best;
}

static Match one_or_two(const char *at, TokenKind one, char second, TokenKind two)
{
    return at[1] == second ? (Match){two, 2} : (Match){one, 1};
}

/* The commonest symbols are decided here; `symbol` would find them too, but slowly. */
static Match next_token(const Lexer *lexer, const char *at)
{
    if (is_ascii_letter(*at)) {
        return word(at);
    }
    switch (*at) {
    case '(':
        return one_or_two(at, TOKEN_LEFT_PAREN, ')', TOKEN_UNIT);
    case ')':
        return (Match){TOKEN_RIGHT_PAREN, 1};
    case ',':
        return (Match){TOKEN_COMMA, 1};
    case ';':
        return (Match){TOKEN_SEMICOLON, 1};
    case '@':
        return (Match){TOKEN_AT, 1};
    case '!':
        return (Match){TOKEN_BANG, 1};
    case '?':
        return (Match){TOKEN_QUESTION, 1};
    case '}':
        return (Match){TOKEN_RIGHT_BRACE, 1};
    case '|':
        return at[1] == '>' ? (Match){TOKEN_PIPE, 2} : one_or_two(at, TOKEN_BAR, '|', TOKEN_OR);
    case ':':
        return one_or_two(at, TOKEN_COLON, ':', TOKEN_CONS);
    case '=':
        return at[1] == ' ' ? (Match){TOKEN_EQUALS, 1} : symbol(lexer, at);
    case '-':
    case '+':
        return at[0] == '-' && at[1] == '>' ? (Match){TOKEN_ARROW, 2}
                                            : float_or(lexer, at, symbol(lexer, at));
    case '_':
        return float_or(lexer, at, word(at));
    case '*':
        return multiplicity_or(lexer, at, symbol(lexer, at));
    case '1':
        return multiplicity_or(lexer, at, float_or(lexer, at, integer(at)));
    case '{':
        return at[1] == '-' ? up_to(TOKEN_INVALID, at, lexer->end) : (Match){TOKEN_LEFT_BRACE, 1};
    case '\'':
        return match_character(TOKEN_CHARACTER, at, lexer->end);
    case '"':
        return string(lexer, at);
    default:
        if (is_digit(*at)) {
            return float_or(lexer, at, integer(at));
        }
        return (unsigned char)*at >= 0x80 ? beyond_ascii(lexer, at) : symbol(lexer, at);
    }
}

static inline void add_token(Lexer *lexer, const char *at, Match match)
{
    Tree *tree = lexer->tree;
    uint32_t value = match.length;
    if (token_is_name(match.kind)) {
        Name name = intern_word(tree->names, &lexer->words, at, match.length);
        if (name < TOKEN_COUNT && token_in_dialect((TokenKind)name, tree->dialect)) {
            match.kind = (TokenKind)name;
        } else {
            value = name;
        }
    }
    tree_add_token(tree, match.kind, (Token){(uint32_t)(at - lexer->text), value});
}

static bool begins_header(TokenKind kind)
{
    return kind == TOKEN_MODULE || kind == TOKEN_IMPORT;
}

static void lex_tokens(Tree *tree, bool header_only)
{
    const Source *source = tree->source;
    Lexer lexer = {.tree = tree,
                   .text = source->text,
                   .end = source->text + source->length,
                   .modern = tree->dialect > DIALECT_3_0};
    const char *previous_end = lexer.text + source_start(source);
    const char *at = skip_gap(&lexer, previous_end, &(bool){false});
    for (TokenId declaration = 0; at < lexer.end;) {
        Match match = next_token(&lexer, at);
        add_token(&lexer, at, match);
        previous_end = at + match.length;
        if (header_only && !begins_header(token_kind(tree, declaration))) {
            break;
        }
        bool ends_declaration = false;
        at = skip_gap(&lexer, previous_end, &ends_declaration);
        if (ends_declaration && at < lexer.end) {
            add_token(&lexer, previous_end, (Match){TOKEN_BREAK, 0});
            declaration = tree->tokens.count;
        }
    }
    add_token(&lexer, previous_end, (Match){TOKEN_END_OF_FILE, 0});
}

void lex(Tree *tree)
{
    tree_expect_tokens(tree);
    lex_tokens(tree, false);
}

void lex_header(Tree *tree)
{
    lex_tokens(tree, true);
}
