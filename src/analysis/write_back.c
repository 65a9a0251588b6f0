#include "analysis/write_back.h"

#include "analysis/rewrites.h"
#include "project/survey.h"

typedef struct {
    const Programs *programs;
    const Trial *before;
    Trial *after;
    Arena arena;
} Comparison;

/* Blanks and brackets do not count. Those that matter are the compiler's to judge. */
static void add_bare(Buffer *text, const char *kind, size_t length)
{
    for (const char *at = kind; at < kind + length; at++) {
        if (strchr(" \t\r\n()", *at) == NULL) {
            array_push(text, *at);
        }
    }
}

/* What the text says, or else what --add would write, which may be nothing. */
static void add_kind(Buffer *text, Comparison *it, const Site *site, uint32_t first_unknown)
{
    uint32_t unknown = first_unknown + (uint32_t)(site - site->outline->sites.items);
    Kind stated;
    if (site->state == SITE_WRITTEN && site->exotic) {
        add_bare(text, span_text(site_place(site)), span_length(site_place(site)));
    } else if (site_stated_kind(site, &stated)) {
        buffer_add(text, site_spelling(site, stated));
    } else if (decision_may_add(&it->after->decision, unknown)) {
        const char *kind = decision_spelling(&it->after->decision, unknown, &it->arena);
        add_bare(text, kind, strlen(kind));
    }
}

/* A kind signature that has more to it than the six kinds is one text for all of its sites. */
static bool has_same_kind(Comparison *it, const Site *old, const Site *new, uint32_t first_unknown)
{
    bool is_whole = old->exotic && new->state != SITE_WRITTEN &&site_names_a_type(old);
    Buffer texts[2] = {0};
    uint32_t count = 1;
    if (is_whole) {
        site_group(new, &count);
    }
    for (uint32_t at = 1; at < count; at++) {
        add_kind(&texts[1], it, new + at, first_unknown);
        buffer_add(&texts[1], "->");
    }
    add_kind(&texts[0], it, old, 0);
    add_kind(&texts[1], it, new, first_unknown);
    bool same = strcmp(buffer_string(&texts[0]), buffer_string(&texts[1])) == 0;
    array_free(&texts[0]);
    array_free(&texts[1]);
    return same;
}

static bool is_second_of_name(const Site *site)
{
    return site > site->outline->sites.items && site[-1].name_start == site->name_start;
}

/* Sites are in the order in which they are bound, so this also shows a `forall` that is needed. A
 * parameter has two for as long as its kind is written twice. */
static bool has_same_sites(Comparison *it, const Outline *before, const Member *after)
{
    const Site *next = after->module->outline.sites.items;
    const Site *end = next + after->module->outline.sites.count;
    const Site *new = NULL;
    array_each (at, &before->sites) {
        const Site *old = &before->sites.items[at];
        if (!is_second_of_name(old) || (next < end && is_second_of_name(next))) {
            new = next < end ? next++ : NULL;
        }
        bool is_covered =
            old->exotic && old->category == CATEGORY_PARAMETER && old[-1].at == old->at;
        if (new == NULL || !spans_agree(site_name(old), site_name(new)) ||
            (old->state == SITE_WRITTEN && !is_covered &&
             !has_same_kind(it, old, new, after->first_unknown))) {
            return false;
        }
    }
    return next == end;
}

static bool shows_language(Project *project, const File *file, LanguageId language)
{
    File probe = {.source = file->source, .settings = file->settings, .readable = true};
    memcpy(probe.needs, file->needs, sizeof probe.needs);
    bool shows = file_languages(project, &probe) == 1U << language ||
                 file_survey(project, &probe).parses_in == 1U << language;
    for (Dialect dialect = 0; dialect < DIALECT_COUNT; dialect++) {
        module_free(probe.modules[dialect]);
    }
    return shows;
}

/* An explanation is of what --add would write if nothing held it back. */
static bool compare(Analysis *analysis, const void *comparison)
{
    Comparison copy = *(const Comparison *)comparison;
    Comparison *it = &copy;
    const Request *own = analysis->request;
    analysis->request = &(Request){.goal = GOAL_EXPLANATION, .keeps_trees = true};
    analysis->dares = true;
    it->after = trial_run(analysis, it->programs->items, it->programs->count, false);
    analysis->dares = false;
    analysis->request = own;
    bool same = it->after->verdict == PASSED;
    for (uint32_t at = 0; same && at < it->before->readings.count; at++) {
        Reading old = it->before->readings.items[at];
        const Module *module = old.member->module;
        same = module->outline.source == old.file->source ||
               (has_same_sites(it, &module->outline, it->after->readings.items[at].member) &&
                (!old.speaks || shows_language(analysis->project, old.file,
                                               DIALECT_LANGUAGES[module->tree.dialect])));
    }
    trial_free(it->after);
    arena_free(&it->arena);
    return same;
}

bool kinds_come_back(Analysis *analysis, const Programs *programs, const Trial *before,
                     const Outcome *erased)
{
    Comparison comparison = {.programs = programs, .before = before};
    return rewrites_pass(analysis, erased->rewrites.items, erased->rewrites.count, true, compare,
                         &comparison);
}
