/* The files that a text names: {-# INCLUDE "path" #-}, on a line of its own. */
#include "freest5/syntax/lexer.h"
#include "freest5/syntax/syntax.h"
#include "frontend/lexing.h"

#define PRAGMA "INCLUDE"
#define BLANKS " \t"

/* Most files have none, and need not be lexed. */
static bool might_have_pragma(const Source *source)
{
    const char *end = source->text + source->length;
    for (const char *at = source->text; (at = memchr(at, '{', (size_t)(end - at))) != NULL; at++) {
        if (at[1] == '-' && at[2] == '#') {
            return true;
        }
    }
    return false;
}

static void add_pragma(Header *header, Source *source, uint32_t offset, Arena *arena)
{
    const char *start = source->text + offset;
    const char *end = skip_block_comment(start, source->text + source->length);
    const char *word = start + strlen("{-#") + strspn(start + strlen("{-#"), BLANKS);
    if (!has_prefix(word, PRAGMA) || is_ascii_letter(word[strlen(PRAGMA)])) {
        return;
    }
    const char *quote = word + strlen(PRAGMA) + strspn(word + strlen(PRAGMA), BLANKS);
    size_t length = *quote == '"' ? strcspn(quote + 1, "\"\n") : 0;
    Import import = {.span = {source, offset, (uint32_t)(end - source->text)}, .is_path = true};
    if (length > 0 && quote[length + 1] == '"') {
        const char *rest = quote + length + 2;
        if (has_prefix(rest + strspn(rest, BLANKS), "#-}")) {
            import.name = arena_copy(arena, quote + 1, length);
            import.span.start = (uint32_t)(quote + 1 - source->text);
            import.span.end = import.span.start + (uint32_t)length;
        }
    }
    array_push(&header->imports, import);
}

void includes_read(Header *header, Tree *tree, Arena *arena)
{
    enum {
        HEADER_TOKENS = 3
    };
    Lexed lexed = read_tokens(tree, might_have_pragma(tree->source) ? UINT32_MAX : HEADER_TOKENS);
    if (tree->tokens.count > HEADER_TOKENS && token_kind(tree, 0) == TOKEN_MODULE &&
        token_kind(tree, 1) == TOKEN_UPPER && token_kind(tree, 2) == TOKEN_WHERE) {
        header->module.name = names_text(tree->names, token_name(tree, 1));
        header->module.span = token_span(tree, 1);
    }
    array_each (at, &lexed.pragmas) {
        add_pragma(header, tree->source, lexed.pragmas.items[at], arena);
    }
    lexed_free(&lexed);
}
