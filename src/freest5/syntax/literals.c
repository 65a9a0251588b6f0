#include "freest5/syntax/literals.h"

#include "base/unicode.h"
#include "freest5/syntax/features.h"
#include "freest5/syntax/token.h"

#define TRIPLE_QUOTE "\"\"\""

enum {
    LAST_CODE_POINT = 0x10FFFF
};

const char *skip_comment(const char *at, const char *end, bool nests)
{
    if (!nests) {
        return skip_block_comment(at, end);
    }
    for (uint32_t depth = 0; at < end;) {
        bool opens = at[0] == '{' && at[1] == '-';
        bool closes = at[0] == '-' && at[1] == '}';
        at += opens || closes ? 2 : 1;
        depth += (uint32_t)opens - closes;
        if (depth == 0) {
            return at;
        }
    }
    return NULL;
}

/* Before 5-dev, a string may span lines, and a backslash takes any character with it. */
static Match old_string(const char *start, const char *end)
{
    for (const char *at = start + 1; at < end; at += *at == '\\' ? 2 : 1) {
        if (*at == '"') {
            return up_to(TOKEN_STRING, start, at + 1);
        }
    }
    return up_to(TOKEN_INVALID, start, end);
}

/* Escapes. Each of these returns the end, or NULL if there is none. */

static const char *skip_code(const char *at, const char *digits, int base)
{
    size_t length = strspn(at, digits);
    uint32_t code = 0;
    for (size_t next = 0; next < length && code <= LAST_CODE_POINT; next++) {
        int digit = is_digit(at[next]) ? at[next] - '0' : (at[next] | 0x20) - 'a' + 10;
        code = code * (uint32_t)base + (uint32_t)digit;
    }
    return length > 0 && code <= LAST_CODE_POINT ? at + length : NULL;
}

/* SOH stands before SO, and so wins. */
static const char *skip_control_name(const char *at)
{
    static const char NAMES[] = "NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI DLE DC1 "
                                "DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US SP DEL ";
    for (const char *name = NAMES; *name != '\0'; name = strchr(name, ' ') + 1) {
        size_t length = strcspn(name, " ");
        if (strncmp(at, name, length) == 0) {
            return at + length;
        }
    }
    return NULL;
}

/* escape = "\" ( one of abfnrtv\"' | "^" "@".."_" | decimal | "x" hexadecimal | "o" octal | NAME )
 */
static const char *skip_escape(const char *backslash)
{
    const char *at = backslash + 1;
    return *at != '\0' && strchr("abfnrtv\\\"'", *at) != NULL ? at + 1
           : *at == '^'    ? (at[1] >= '@' && at[1] <= '_' ? at + 2 : NULL)
           : *at == 'x'    ? skip_code(at + 1, "0123456789abcdefABCDEF", 16)
           : *at == 'o'    ? skip_code(at + 1, "01234567", 8)
           : is_digit(*at) ? skip_code(at, "0123456789", 10)
                           : skip_control_name(at);
}

/* string-escape = escape | "\&" | "\" blank { blank } "\" */
static const char *skip_string_escape(const char *backslash)
{
    const char *at = backslash + 1;
    if (!is_blank(*at)) {
        return *at == '&' ? at + 1 : skip_escape(backslash);
    }
    while (is_blank(*at)) {
        at++;
    }
    return *at == '\\' ? at + 1 : NULL;
}

/* The literals of 5-dev */

typedef struct {
    Match match;
    const char *fault, *fault_at; /* the first, if there is any */
} Literal;

static void find_fault(Literal *literal, const char *at, const char *fault)
{
    if (literal->fault == NULL) {
        literal->fault = fault;
        literal->fault_at = at;
    }
}

/* One character or escape. */
static const char *skip_content(Literal *literal, const char *at, const char *end, bool in_string)
{
    if (*at == '\\') {
        const char *after = in_string ? skip_string_escape(at) : skip_escape(at);
        if (after == NULL) {
            find_fault(literal, at, "this is no escape; a backslash itself is written \\\\");
        }
        return after != NULL ? after : at + 1;
    }
    Character character = unicode_decode(at, (size_t)(end - at));
    if (character.valid &&
        (character.code < ' ' || (character.code >= 0x7F && character.code < 0xA0))) {
        find_fault(literal, at, "a control character needs an escape here, such as \\t for a tab");
    }
    return at + character.length;
}

/* character = "'" ( escape | any but "'" ) "'" */
static Literal character(const char *start, const char *end)
{
    Literal literal = {.match = {TOKEN_INVALID, 1}};
    if (start + 1 == end || start[1] == '\n') {
        return literal;
    }
    if (start[1] == '\'' && start[2] == '\'') {
        find_fault(&literal, start + 1, "this quote needs a backslash, as in '\\''");
    }
    const char *at = skip_content(&literal, start + 1, end, false);
    at += start[1] == '\\' && literal.fault != NULL && *at != '\'' && at < end;
    return *at == '\''
               ? (Literal){up_to(TOKEN_CHARACTER, start, at + 1), literal.fault, literal.fault_at}
               : (Literal){.match = literal.match};
}

/* string = '"' { string-escape | any but '"' } '"' */
static Literal string(const char *start, const char *end)
{
    Literal literal = {0};
    const char *at = start + 1;
    while (at < end && *at != '"' && *at != '\n') {
        at = skip_content(&literal, at, end, true);
    }
    if (*at != '"') {
        literal.fault = "this string does not end on its line; one of several lines needs \"\"\"";
        literal.fault_at = start;
    }
    literal.match = up_to(TOKEN_STRING, start, at + (*at == '"'));
    return literal;
}

/* long-string = '"""' { string-escape | any } '"""'; a tab may indent its lines. */
static Literal long_string(const char *start, const char *end)
{
    Literal literal = {0};
    bool indents = true;
    for (const char *at = start + strlen(TRIPLE_QUOTE); at < end;) {
        if (has_prefix(at, TRIPLE_QUOTE)) {
            literal.match = up_to(TOKEN_STRING, start, at + strlen(TRIPLE_QUOTE));
            return literal;
        }
        indents =
            *at == '\n' || *at == '\r' || *at == '\f' || (indents && (*at == ' ' || *at == '\t'));
        at = indents ? at + 1 : skip_content(&literal, at, end, true);
    }
    return (Literal){.match = up_to(TOKEN_INVALID, start, end)};
}

Match match_literal(Tree *tree, const char *start, Diagnostics *errors)
{
    const char *end = tree->source->text + tree->source->length;
    Match old =
        *start == '"' ? old_string(start, end) : match_character(TOKEN_CHARACTER, start, end);
    Literal new = *start != '"'                     ? character(start, end)
                  : has_prefix(start, TRIPLE_QUOTE) ? long_string(start, end)
                                                    : string(start, end);
    if ((new.fault == NULL &&new.match.kind == old.kind &&new.match.length == old.length) ||
        !tree_depends_on(tree, FEATURE_ESCAPES)) {
        return old;
    }
    if (new.fault != NULL) {
        uint32_t offset = (uint32_t)(new.fault_at - tree->source->text);
        diagnose(errors, SEVERITY_ERROR, (Span){tree->source, offset, offset + 1}, "%s", new.fault);
    }
    return new.match;
}
