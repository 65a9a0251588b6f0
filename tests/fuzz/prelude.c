/* A whole Prelude costs many times what a short input does, so most runs get only the declarations
 * that they mention, and those that these mention in turn. */
#include "fuzz.h"
#include "language/language.h"

#include <ctype.h>

typedef struct {
    Buffer text;
    Names words;   /* those that it declares */
    Indices lines; /* by word: the offset of its first line */
} Prelude;

static const char *end_of_word(const char *at, const char *end)
{
    bool is_name = isalnum((unsigned char)*at) || *at == '_';
    const char *next = at + 1;
    while (next < end && (is_name ? isalnum((unsigned char)*next) || *next == '_' || *next == '\''
                                  : *at != '\0' && strchr("+-*/^<>=|&$.", *at) != NULL &&
                                        *next != '\0' && strchr("+-*/^<>=|&$.'", *next) != NULL)) {
        next++;
    }
    return next;
}

/* A signature declares what comes before its colon, `type` its name, and `data` its constructors
 * too. A kind signature stands just above its declaration. */
static void index_line(Prelude *prelude, const char *line, const char *end)
{
    bool is_type = has_prefix(line, "type ") || has_prefix(line, "data ");
    bool declares = true;
    for (const char *at = line + (is_type ? strlen("type ") : 0); at < end;
         at = end_of_word(at, end)) {
        size_t length = (size_t)(end_of_word(at, end) - at);
        if (strchr(" (),", *at) != NULL) {
            continue;
        }
        if (declares && *at != ':' && names_add(&prelude->words, at, length)) {
            array_push(&prelude->lines, (uint32_t)(line - prelude->text.items));
        }
        declares = is_type ? *line == 'd' && (*at == '=' || *at == '|') : declares && *at != ':';
    }
}

static const Prelude *prelude_of(Dialect dialect)
{
    static Prelude preludes[DIALECT_COUNT];
    Prelude *prelude = &preludes[dialect];
    if (prelude->text.count == 0) {
        uint32_t which = 0;
        while (strcmp(language_of(dialect)->built_ins[which].name, PRELUDE_NAME) != 0) {
            which++;
        }
        language_of(dialect)->built_in_text(&prelude->text, which, dialect);
        for (const char *line = buffer_string(&prelude->text); *line != '\0';
             line = strchr(line, '\n') + 1) {
            index_line(prelude, line, strchr(line, '\n'));
        }
    }
    return prelude;
}

static void add_mentioned(Buffer *out, const Prelude *prelude, bool *taken, const char *at,
                          const char *end)
{
    for (const char *next = at; at < end; at = next) {
        Name word = 0;
        next = end_of_word(at, end);
        if (*at == ' ' || !names_find(&prelude->words, at, (size_t)(next - at), &word) ||
            taken[prelude->lines.items[word]]) {
            continue;
        }
        taken[prelude->lines.items[word]] = true;
        const char *line = prelude->text.items + prelude->lines.items[word];
        const char *line_end = strchr(line, '\n');
        if (has_prefix(line, "type ") && memchr(line, '=', (size_t)(line_end - line)) == NULL) {
            line_end = strchr(line_end + 1, '\n');
        }
        buffer_append(out, line, (size_t)(line_end + 1 - line));
        add_mentioned(out, prelude, taken, line, line_end);
    }
}

Buffer prelude_for(const char *text, size_t length, Dialect dialect)
{
    static const char ALWAYS[] = "Bool negate";
    const Prelude *prelude = prelude_of(dialect);
    bool *taken = calloc(prelude->text.count, sizeof *taken);
    Buffer out = {0};
    add_mentioned(&out, prelude, taken, ALWAYS, ALWAYS + strlen(ALWAYS));
    add_mentioned(&out, prelude, taken, text, text + length);
    free(taken);
    return out;
}
