/* The text of new annotations, in the file's own habits. */
#include "freest3/syntax/sites.h"
#include "frontend/habits.h"

static const char *const FORALLS[] = {"forall ", "∀", "∀ "};

static const char *colon_habit(const Outline *outline, bool of_variables, Spacing usual)
{
    uint32_t votes[SPACING_COUNT] = {0};
    const char *text = outline->source->text;
    array_each (at, &outline->sites) {
        const Site *site = &outline->sites.items[at];
        if (site->state == SITE_WRITTEN && site_names_a_type(site) != of_variables) {
            votes[spacing_of(text, site->name_end, site->at)]++;
        }
    }
    return commonest_colon(votes, usual);
}

static const char *forall_habit(const Tree *tree)
{
    uint32_t votes[COUNT_OF(FORALLS)] = {0};
    const uint8_t *kinds = tree->token_kinds.items;
    const uint8_t *end = kinds + tree->token_kinds.count;
    for (const uint8_t *at = kinds; (at = memchr(at, TOKEN_FORALL, (size_t)(end - at))) != NULL;
         at++) {
        Span span = token_span(tree, (TokenId)(at - kinds));
        bool spaced = token_span(tree, (TokenId)(at - kinds) + 1).start > span.end;
        votes[*span_text(span) == 'f' ? 0 : 1 + spaced]++;
    }
    return FORALLS[commonest(votes, COUNT_OF(votes), 0)];
}

Habits habits_of(const Outline *outline, const Tree *tree)
{
    return (Habits){
        .binder_colon = colon_habit(outline, true, SPACED_NEITHER),
        .declaration_colon = colon_habit(outline, false, SPACED_BOTH),
        .forall = forall_habit(tree),
    };
}

static void add_annotation(Buffer *text, const Site *site, const char *kind)
{
    const Habits *habits = &site->outline->habits;
    buffer_add(text, site_names_a_type(site) ? habits->declaration_colon : habits->binder_colon);
    buffer_add(text, kind);
}

/* Callers rely on the order of a signature's free variables, so a `forall` has to list them all. */
static void add_forall(Buffer *text, const Site *sites, const char *const *kinds, uint32_t count)
{
    buffer_add(text, sites->outline->habits.forall);
    for (uint32_t at = 0; at < count; at++) {
        Span name = site_name(&sites[at]);
        buffer_append(text, span_text(name), span_length(name));
        if (kinds[at] != NULL) {
            add_annotation(text, &sites[at], kinds[at]);
        }
        array_push(text, ' ');
    }
    buffer_add(text, ". ");
}

Placing spell_annotations(Buffer *text, const Site *sites, const char *const *kinds, uint32_t count)
{
    if (sites->state == SITE_WRITTEN) {
        buffer_add(text, *kinds);
    } else if (sites->state == SITE_OMITTED) {
        add_annotation(text, sites, *kinds);
    } else {
        add_forall(text, sites, kinds, count);
    }
    return (Placing){0};
}
