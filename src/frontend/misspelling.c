#include "frontend/misspelling.h"

#include <ctype.h>

enum {
    SEARCH_LIMIT = 40,
    LIST_WIDTH = 60
};

bool may_search(Advice *advice)
{
    return advice != NULL && advice->searches++ < SEARCH_LIMIT;
}

void nearest_consider_tokens(Nearest *nearest, const Tree *tree, TokenKind first, TokenKind last)
{
    for (TokenKind kind = first; kind <= last; kind++) {
        nearest_consider(nearest, names_text(tree->names, kind));
    }
}

bool suggest_nearest(Diagnostics *errors, const Nearest *nearest)
{
    if (nearest->best == NULL || !isalpha((unsigned char)*nearest->word)) {
        return false;
    }
    Diagnostic error = array_pop(&errors->list);
    errors->errors--;
    error.span.end = error.span.start + (uint32_t)nearest->length;
    diagnose(errors, SEVERITY_ERROR, error.span, "%s; did you mean '%s'?", error.message,
             nearest->best);
    diagnostics_suggest(errors, nearest->best);
    free(error.message);
    return true;
}

void report_label(Diagnostics *errors, const Tree *tree, TokenId label, Indices *labels)
{
    Span span = token_span(tree, label);
    Nearest nearest = nearest_to_span(span);
    Buffer list = {0};
    uint32_t listed = 0;
    array_each (at, labels) {
        const char *text = names_text(tree->names, labels->items[at]);
        nearest_consider(&nearest, text);
        if (list.count < LIST_WIDTH || listed + 1 == labels->count) {
            buffer_format(&list, "%s'%s'",
                          at == 0                  ? ""
                          : at + 1 < labels->count ? ", "
                                                   : " and ",
                          text);
            listed++;
        }
    }
    if (listed < labels->count) {
        buffer_format(&list, " and %u more", labels->count - listed);
    }
    diagnose(errors, SEVERITY_ERROR, span, "the channel has no branch %s here",
             span_quote(span).text);
    suggest_nearest(errors, &nearest);
    if (listed > 0) {
        diagnose(errors, SEVERITY_DETAIL, span, "its %s %s",
                 listed > 1 ? "labels are" : "only label is", buffer_string(&list));
    }
    array_free(&list);
    array_free(labels);
}

/* Namesakes */

static Buffer in_lower_case(const char *text, uint32_t length)
{
    Buffer folded = {0};
    for (uint32_t at = 0; at < length; at++) {
        array_push(&folded, (char)tolower((unsigned char)text[at]));
    }
    return folded;
}

void namesakes_add(Namesakes *namesakes, const Tree *tree, Name type)
{
    Buffer folded = in_lower_case(names_text(tree->names, type), names_length(tree->names, type));
    Name entry = names_intern(&namesakes->folded, folded.items, folded.count);
    array_extend(&namesakes->names, entry + 1);
    bool is_free = namesakes->names.items[entry] == 0;
    namesakes->names.items[entry] = is_free ? type : namesakes->names.items[entry];
    array_push(&namesakes->entries, is_free ? entry + 1 : 0);
    array_free(&folded);
}

void namesakes_cut(Namesakes *namesakes, uint32_t count)
{
    while (namesakes->entries.count > count) {
        uint32_t entry = array_pop(&namesakes->entries);
        if (entry != 0) {
            namesakes->names.items[entry - 1] = 0;
        }
    }
}

void namesakes_free(Namesakes *namesakes)
{
    names_free(&namesakes->folded);
    array_free(&namesakes->names);
    array_free(&namesakes->entries);
    *namesakes = (Namesakes){0};
}

void note_namesake(Diagnostics *notes, const Namesakes *namesakes, const Tree *tree, Span variable)
{
    Buffer folded = in_lower_case(span_text(variable), span_length(variable));
    Name found = 0;
    if (names_find(&namesakes->folded, folded.items, folded.count, &found) &&
        namesakes->names.items[found] != 0) {
        const char *type = names_text(tree->names, namesakes->names.items[found]);
        diagnose(notes, SEVERITY_NOTE, variable,
                 "%s is a type variable, which stands for any type; did you mean '%s'?",
                 span_quote(variable).text, type);
        diagnostics_suggest(notes, type);
    }
    array_free(&folded);
}
