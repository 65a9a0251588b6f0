/* What is known of a file before it is parsed: the files that it names, and its likely release. */
#include "freest5/syntax/features.h"
#include "freest5/syntax/syntax.h"
#include "frontend/lexing.h"
#include "language/language.h"

#define OPENING "{-#"
#define PRAGMA "INCLUDE"
#define BLANKS " \t\v\f\r"

static const char *after_blanks(const char *at)
{
    return at + strspn(at, BLANKS);
}

/* pragma = "{-#" "INCLUDE" '"' path '"'; the rest of the line is ignored. */
static void add_pragma(Header *header, Source *source, const char *start, Arena *arena)
{
    const char *word = after_blanks(start + strlen(OPENING));
    if (!has_prefix(word, PRAGMA)) {
        return;
    }
    const char *quote = after_blanks(word + strlen(PRAGMA));
    if (quote == word + strlen(PRAGMA) && *quote != '"' && *quote != '\n' && *quote != '\0') {
        return;
    }
    size_t length = *quote == '"' ? strcspn(quote + 1, "\"\n") : 0;
    bool has_path = length > 0 && quote[length + 1] == '"';
    const char *first = has_path ? quote + 1 : start;
    length = has_path ? length : strcspn(start, "\r\n");
    uint32_t offset = (uint32_t)(first - source->text);
    array_push(&header->imports,
               (Import){.name = has_path ? arena_copy(arena, first, length) : NULL,
                        .span = {source, offset, offset + (uint32_t)length},
                        .is_path = true});
}

/* The compiler looks at lines before it lexes them, so one counts in a comment or a string too. */
static void find_pragmas(Header *header, Source *source, Arena *arena)
{
    const char *first = source->text + source_start(source);
    const char *end = source->text + source->length;
    for (const char *at = first; (at = memchr(at, '#', (size_t)(end - at))) != NULL; at++) {
        if (at < first + 2 || !has_prefix(at - 2, OPENING)) {
            continue;
        }
        const char *line = at - 2;
        while (line > first && line[-1] != '\n' && is_blank(line[-1])) {
            line--;
        }
        if (line == first || line[-1] == '\n') {
            add_pragma(header, source, at - 2, arena);
        }
    }
}

static bool begins_with_module(Tree *tree)
{
    const char *at = tree->source->text + source_start(tree->source);
    const char *end = tree->source->text + tree->source->length;
    while (at != NULL && (is_blank(*at) || has_prefix(at, "--") || has_prefix(at, "{-"))) {
        at = *at == '-'   ? skip_line_comment(tree, at)
             : *at == '{' ? skip_block_comment(at, end)
                          : at + 1;
    }
    return at != NULL && has_prefix(at, "module") && skip_word(at) == at + strlen("module");
}

bool is_named_prelude(const Source *source)
{
    const char *slash = strrchr(source->path, '/');
    return strcmp(slash != NULL ? slash + 1 : source->path, PRELUDE_NAME ".fst") == 0;
}

/* A Prelude has had no header since the snapshot, but no other file could declare Bool. */
void header_of_5(Header *header, Tree *tree, Arena *arena)
{
    find_pragmas(header, tree->source, arena);
    header->suggests = begins_with_module(tree) ? IN_SNAPSHOT : 0;
    header->is_prelude =
        is_named_prelude(tree->source) && strstr(tree->source->text, "\ndata Bool ") != NULL;
}
