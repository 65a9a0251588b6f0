#include "freest3/syntax/lexer.h"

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

/* It is known to run as far as `at`. */
static inline Match word(const char *start, const char *at)
{
    while ((unsigned char)*(at = skip_word(at)) >= 0x80 && is_greek(at)) {
        at += 2;
    }
    return up_to(*start >= 'A' && *start <= 'Z' ? TOKEN_UPPER : TOKEN_LOWER, start, at);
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
    return is_greek(start) ? word(start, start) : match_symbol(lexer->tree, NULL, start);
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

static Match symbol(const Lexer *lexer, const char *at)
{
    return match_symbol(lexer->tree, TOKEN_DIALECTS, at);
}

static Match one_or_two(const char *at, TokenKind one, char second, TokenKind two)
{
    return at[1] == second ? (Match){two, 2} : (Match){one, 1};
}

/* The commonest symbols are decided here; `symbol` would find them too, but slowly. */
static Match next_token(const Lexer *lexer, const char *at)
{
    if (is_ascii_letter(*at)) {
        return word(at, at + 1);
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
        return at[1] == '>' ? (Match){TOKEN_DOUBLE_ARROW, 2}
                            : one_or_two(at, TOKEN_EQUALS, '=', TOKEN_EQUAL);
    case '-':
    case '+':
        return at[0] == '-' && at[1] == '>' ? (Match){TOKEN_ARROW, 2}
                                            : float_or(lexer, at, symbol(lexer, at));
    case '_':
        return float_or(lexer, at, word(at, at));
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

/* Returns its end. */
static inline const char *add_token(Lexer *lexer, const char *at, Match match)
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
    return at + match.length;
}

/* Adds the tokens of one declaration, from `*at`, which it moves on to the next. Returns the end of
 * the last token. */
static const char *lex_declaration(Lexer *lexer, const char **at)
{
    for (const char *start = *at;;) {
        const char *end = add_token(lexer, start, next_token(lexer, start));
        start = end + (*end == ' ');
        if (MAY_BEGIN_GAP[(unsigned char)*start]) {
            bool ends_declaration = false;
            start = skip_gap(lexer, start, &ends_declaration);
            if (ends_declaration || start >= lexer->end) {
                *at = start;
                return end;
            }
        }
    }
}

static void lex_tokens(Tree *tree, bool header_only)
{
    const Source *source = tree->source;
    Lexer lexer = {.tree = tree,
                   .text = source->text,
                   .end = source->text + source->length,
                   .modern = tree->dialect > DIALECT_3_0};
    const char *end = lexer.text + source_start(source);
    const char *at = skip_gap(&lexer, end, &(bool){false});
    while (at < lexer.end &&
           (!header_only || has_prefix(at, "module") || has_prefix(at, "import"))) {
        end = lex_declaration(&lexer, &at);
        if (at < lexer.end) {
            tree_add_token(tree, TOKEN_BREAK, (Token){(uint32_t)(end - lexer.text), 0});
        }
    }
    tree_add_token(tree, TOKEN_END_OF_FILE, (Token){(uint32_t)(end - lexer.text), 0});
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
