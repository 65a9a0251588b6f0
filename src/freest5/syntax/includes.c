/* The files that a text names: {-# INCLUDE "path" #-}, on a line of its own. */
#include "freest5/syntax/lexer.h"
#include "freest5/syntax/syntax.h"
#include "frontend/lexing.h"

#define PRAGMA "INCLUDE"
#define BLANKS " \t"

/* One past the last thing that could begin a pragma, or 0. Nothing after it need be lexed. */
static uint32_t end_of_pragmas(const Source *source)
{
    const char *end = source->text + source->length;
    uint32_t last = 0;
    for (const char *at = source->text; (at = memchr(at, '#', (size_t)(end - at))) != NULL; at++) {
        last = at >= source->text + 2 && at[-1] == '-' && at[-2] == '{'
                   ? (uint32_t)(at - source->text)
                   : last;
    }
    return last;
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
    Lexed lexed = read_tokens(tree, end_of_pragmas(tree->source));
    array_each (at, &lexed.pragmas) {
        add_pragma(header, tree->source, lexed.pragmas.items[at], arena);
    }
    lexed_free(&lexed);
}
