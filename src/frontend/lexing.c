#include "frontend/lexing.h"

#include "base/unicode.h"
#include "language/directive.h"

const bool MAY_BEGIN_GAP[UINT8_MAX + 1] = {
    [' '] = true,  ['\t'] = true, ['\n'] = true, ['\v'] = true, ['\f'] = true,
    ['\0'] = true, ['\r'] = true, ['-'] = true,  ['{'] = true,
};

#define IN_WORD(c)                                                                             \
    (((c) >= 'a' && (c) <= 'z') || ((c) >= 'A' && (c) <= 'Z') || ((c) >= '0' && (c) <= '9') || \
     (c) == '_' || (c) == '\'')
#define FOUR(c) IN_WORD(c), IN_WORD(c + 1), IN_WORD(c + 2), IN_WORD(c + 3)
#define SIXTEEN(c) FOUR(c), FOUR(c + 4), FOUR(c + 8), FOUR(c + 12)

const bool CONTINUES_WORD[UINT8_MAX + 1] = {SIXTEEN(0),  SIXTEEN(16), SIXTEEN(32), SIXTEEN(48),
                                            SIXTEEN(64), SIXTEEN(80), SIXTEEN(96), SIXTEEN(112)};

const char *skip_line_comment(Tree *tree, const char *at)
{
    const char *end = tree->source->text + tree->source->length;
    const char *line_end = memchr(at, '\n', (size_t)(end - at));
    const char *words = at + strspn(at, "-");
    words += strspn(words, " \t");
    if (has_prefix(words, DIRECTIVE_OPENING)) {
        Indices *list =
            directive_at(words) == DIRECTIVE_KEEP ? &tree->keep_comments : &tree->other_directives;
        array_push(list, (uint32_t)(words - tree->source->text));
    }
    return line_end != NULL ? line_end : end;
}

/* A dash takes the next byte with it, so "--}" closes nothing. */
const char *skip_block_comment(const char *at, const char *end)
{
    for (at += 2; at < end; at += at[0] == '-' ? 2 : 1) {
        if (at[0] == '-' && at[1] == '}') {
            return at + 2;
        }
    }
    return NULL;
}

Match match_character(TokenKind kind, const char *start, const char *end)
{
    if (start[1] == '\\' && start[2] != '\n' && start[3] == '\'') {
        return (Match){kind, 4};
    }
    const char *at = start + 2;
    while (((unsigned char)*at & 0xC0) == 0x80) {
        at++;
    }
    bool closed = at < end && *at == '\'' && start[1] != '\n';
    return closed ? up_to(kind, start, at + 1) : (Match){TOKEN_INVALID, 1};
}

const char *skip_decimal(const char *at)
{
    const char *end = at;
    while (is_digit(*at)) {
        end = at + 1;
        at = end + strspn(end, "_");
    }
    return end;
}

const char *skip_exponent(const char *at)
{
    if (*at != 'e' && *at != 'E') {
        return at;
    }
    const char *digits = at + 1 + (at[1] == '+' || at[1] == '-');
    return is_digit(*digits) ? skip_decimal(digits) : at;
}

Match match_symbol(const Tree *tree, const uint8_t *dialects, const char *at)
{
    const Grammar *grammar = tree->grammar;
    size_t available = (size_t)(tree->source->text + tree->source->length - at);
    Match best = {TOKEN_INVALID, 0};
    bool may_be_symbol = *at > ' ' && *at <= '~';
    for (TokenKind kind = grammar->first_symbol; may_be_symbol && kind < grammar->token_count;
         kind++) {
        const char *spelling = grammar->tokens[kind].spelling;
        if (spelling[0] == at[0] && has_prefix(at, spelling) && strlen(spelling) > best.length &&
            (dialects == NULL || dialects[kind] >> tree->dialect & 1)) {
            best = (Match){kind, (uint32_t)strlen(spelling)};
        }
    }
    return best.length > 0 ? best : (Match){TOKEN_INVALID, unicode_decode(at, available).length};
}
