#include "frontend/respelling.h"

#include "frontend/marks.h"

enum {
    ELEMENT_LIMIT = 10,
    RUN_LIMIT = 100,   /* tokens for a "..." */
    TOKEN_LIMIT = 500, /* how far from an error its cause is looked for */
    ERROR_LIMIT = 40
};

typedef struct {
    const Tree *tree;
    const Respelling *rule;
    TokenId starts[ELEMENT_LIMIT + 1]; /* of each element, and of what follows the last */
} Found;

/* Matching */

/* Returns the first token after a run that `next` fits, or the end of the file. */
static TokenId skip_run(const Tree *tree, TokenId token, const char *next)
{
    uint32_t depth = 0;
    for (TokenId at = token; at + 1 < tree->tokens.count && at < token + RUN_LIMIT; at++) {
        if (depth == 0 && at > token && marks_fit(tree, at, next)) {
            return at;
        }
        if (depth == 0 && marks_fit(tree, at, ":|.|=|->|1->|$|)|]|}")) {
            break;
        }
        depth += (uint32_t)marks_fit(tree, at, "(|[|{") - marks_fit(tree, at, ")|]|}");
    }
    return tree->tokens.count - 1;
}

static bool matches(Found *found, TokenId token)
{
    const Tree *tree = found->tree;
    uint32_t count = 0;
    for (const char *element = found->rule->pattern; *element != '\0';) {
        const char *next = element + strcspn(element, " ");
        next += *next == ' ';
        found->starts[count++] = token;
        if (has_prefix(element, "...")) {
            token = skip_run(tree, token, next);
        } else if (token == tree->tokens.count || !marks_fit(tree, token++, element)) {
            return false;
        }
        element = next;
    }
    found->starts[count] = token;
    return true;
}

static bool find(Found *found, const Tree *tree, TokenId token, const Respelling *table)
{
    *found = (Found){.tree = tree, .rule = table};
    while (found->rule->pattern != NULL && !matches(found, token)) {
        found->rule++;
    }
    return found->rule->pattern != NULL;
}

static Span span_of_elements(const Found *found, size_t first, size_t last)
{
    Span span = token_span(found->tree, found->starts[first]);
    span.end = token_span(found->tree, found->starts[last + 1] - 1).end;
    return span;
}

static Span place_of(const Found *found)
{
    return span_of_elements(found, found->rule->first, found->rule->last);
}

static int compare_places(const void *left, const void *right)
{
    int order = compare_numbers(place_of(left).start, place_of(right).start);
    return order != 0 ? order : compare_numbers(place_of(right).end, place_of(left).end);
}

/* Reporting */

static void fill_in(Buffer *text, const Found *found, const char *form)
{
    const Release *release = &RELEASES[found->tree->dialect];
    for (; *form != '\0'; form++) {
        if (*form == '\n') {
            buffer_add(text, source_line_break(found->tree->source, place_of(found).start));
        } else if (*form != '$') {
            array_push(text, *form);
        } else if (*++form == 'K') {
            array_push(text, release->lowest_prekind == ABSORBING ? release->closing : (char)'S');
        } else if (*form == 'R') {
            fill_in(text, found, found->rule->replacement);
        } else {
            Span span = span_of_elements(found, (size_t)(*form - '0'), (size_t)(*form - '0'));
            buffer_append(text, span_text(span), span_length(span));
        }
    }
}

static void report(Diagnostics *errors, Severity severity, const Found *found)
{
    Buffer text = {0};
    buffer_format(&text, "FreeST %s ", LANGUAGE_NAMES[DIALECT_LANGUAGES[found->tree->dialect]]);
    fill_in(&text, found, found->rule->message);
    diagnose_buffer(errors, severity, place_of(found), &text);
    if (found->rule->replacement != NULL) {
        fill_in(&text, found, "$R");
        diagnostics_suggest(errors, buffer_string(&text));
    }
    array_free(&text);
}

bool respell_at(Diagnostics *errors, const Tree *tree, TokenId token, const Respelling *table)
{
    Found found;
    bool is_found = find(&found, tree, token, table);
    if (is_found) {
        report(errors, SEVERITY_ERROR, &found);
    }
    return is_found;
}

/* What comes before the error has parsed, and so is right unless its rule says otherwise. Returns
 * whether the error is explained. */
static bool respell_declaration(Diagnostics *out, const Tree *tree, NodeId declaration,
                                uint32_t error, const Respelling *table)
{
    TokenId token = node_first_token(tree, declaration);
    TokenId last = node_last_token(tree, declaration);
    while (token + TOKEN_LIMIT < last && token_span(tree, token + TOKEN_LIMIT).start < error) {
        token++;
    }
    Array(Found) all = {0};
    for (TokenId end = token + 2 * TOKEN_LIMIT; token <= last && token < end; token++) {
        if (all.count == 0 && token_span(tree, token).start > error) {
            break;
        }
        Found found;
        if (find(&found, tree, token, table) &&
            (found.rule->parses || place_of(&found).end >= error)) {
            array_push(&all, found);
        }
    }
    array_sort(&all, compare_places);
    bool explains = all.count > 0 && place_of(all.items).start <= error;
    for (uint32_t at = 0, done = 0; explains && at < all.count; at++) {
        Span place = place_of(&all.items[at]);
        if (place.start >= done) {
            report(out, at == 0 ? SEVERITY_ERROR : SEVERITY_DETAIL, &all.items[at]);
            done = place.end;
        }
    }
    array_free(&all);
    return explains;
}

/* The declaration that failed to parse with the error at that index, which is its last, or 0. */
static NodeId failed_with(const Diagnostics *errors, uint32_t index, const Tree *tree)
{
    uint32_t error = errors->list.items[index].span.start;
    do {
        index++;
    } while (index < errors->list.count && errors->list.items[index].severity != SEVERITY_ERROR);
    tree_each_of_kind (node, tree, NODE_ERROR, 0, tree->nodes.count) {
        Span span = node_span(tree, node);
        if (span.start <= error && error <= span.end) {
            uint32_t next = index < errors->list.count ? errors->list.items[index].span.start : 0;
            return index < errors->list.count && span.start <= next && next <= span.end ? 0 : node;
        }
    }
    return 0;
}

void respell_errors(Diagnostics *errors, const Tree *tree, const Respelling *table)
{
    Diagnostics out = {0};
    bool replaced = false;
    array_each (at, &errors->list) {
        Diagnostic *entry = &errors->list.items[at];
        if (entry->severity != SEVERITY_DETAIL) {
            NodeId node = out.errors < ERROR_LIMIT ? failed_with(errors, at, tree) : 0;
            replaced = node != 0 && respell_declaration(&out, tree, node, entry->span.start, table);
        }
        if (!replaced) {
            diagnostics_append(&out, &(Diagnostics){.list = {entry, 1, 1}});
        }
    }
    diagnostics_free(errors);
    *errors = out;
}
