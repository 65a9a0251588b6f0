/* A site that gets the kind that the compiler has for it now disturbs nothing. One that rises needs
 * the sites above it to be as high, and one that falls needs those below it to be as low. */
#include "rewrite/fix.h"

#include "base/memory.h"
#include "base/names.h"
#include "compilers/forecast.h"

enum {
    STEP_LIMIT = 4096 /* for one fix, so that all of them together take linear time */
};

/* By unknown. Links are unknowns plus one, so that 0 can mean none. */
typedef struct {
    Edit edit;          /* at a speaker whose site changes */
    uint32_t next_twin; /* from a speaker, through its twins and the parts of their kinds */
    uint32_t taken_in;  /* the last search that took it */
} Entry;

typedef enum {
    TOO_LOW,  /* above a site that rises */
    TOO_HIGH, /* below one that falls */
    LEANING,  /* below one that rises, and left to the compiler, which may raise it wrongly */
} Concern;

typedef struct {
    const Decision *decision;
    Forecast forecast;
    bool is_doubtful;
    Lists bonds;
    Entry *entries;
    uint32_t *seen_in; /* by term: the last walk that passed it */
    uint32_t search, walk, steps;
    Indices taken, waiting;
} Search;

static void take(Search *search, uint32_t unknown)
{
    uint32_t speaker = unknown_owner(search->decision->system, unknown);
    Entry *entry = &search->entries[speaker];
    if (entry->edit.text != NULL && entry->taken_in != search->search) {
        entry->taken_in = search->search;
        array_push(&search->taken, speaker);
    }
}

static void reach(Search *search, Term term)
{
    search->steps++;
    if (!term_is_constant(term) && search->seen_in[term] != search->walk) {
        search->seen_in[term] = search->walk;
        array_push(&search->waiting, term);
    }
}

static void reach_neighbours(Search *search, Term term, Concern concern)
{
    const Graph *graph = &search->decision->graph;
    graph_each (step, concern == TOO_LOW ? &graph->up : &graph->down, term) {
        if (search->steps > STEP_LIMIT) {
            return;
        }
        if (graph_force(graph, step) != FORCE_ADVICE) {
            reach(search, step->to);
        }
    }
    const TermNode *node = &graph->system->terms.items[term];
    if (concern != TOO_LOW && node->form != FORM_VARIABLE) {
        reach(search, node->left);
        reach(search, node->form == FORM_ALIAS ? node->left : node->right);
    }
}

/* Whether a variable, left as it is, would not suit a neighbour at `level`. */
static bool is_at_odds(const Search *search, Term variable, Concern concern, Level level)
{
    const TermNode *node = &search->decision->system->terms.items[variable];
    Kind stated;
    bool is_stated = site_stated_kind(decision_site(search->decision, node->left), &stated);
    Level now = (is_stated ? stated : search->forecast.present[node->left]).in[node->dimension];
    Level after = search->decision->solution.low[variable];
    return concern == TOO_LOW    ? now < after
           : concern == TOO_HIGH ? now > after
                                 : !is_stated && after < level;
}

/* The compiler's choice for an omitted kind follows its neighbours, so a walk goes through those.
 */
static void walk(Search *search, Term from, Concern concern)
{
    const Decision *decision = search->decision;
    search->walk++;
    search->waiting.count = 0;
    reach(search, from);
    for (uint32_t next = 0; next < search->waiting.count && search->steps <= STEP_LIMIT; next++) {
        Term term = search->waiting.items[next];
        const TermNode *node = &decision->system->terms.items[term];
        bool is_other = node->form == FORM_VARIABLE && term != from;
        Kind stated;
        if (is_other && is_at_odds(search, term, concern, decision->solution.low[from])) {
            take(search, node->left);
        }
        if (!is_other || !site_stated_kind(decision_site(decision, node->left), &stated)) {
            reach_neighbours(search, term, concern);
        }
    }
}

static void take_needs(Search *search, uint32_t unknown)
{
    for (Dimension dimension = 0; dimension < DIMENSION_COUNT; dimension++) {
        Term variable = term_variable(search->decision->system, unknown, dimension);
        if (is_at_odds(search, variable, TOO_LOW, 0)) {
            walk(search, variable, TOO_LOW);
            walk(search, variable, LEANING);
        } else if (is_at_odds(search, variable, TOO_HIGH, 0)) {
            walk(search, variable, TOO_HIGH);
        }
    }
}

static void take_bonded(Search *search, uint32_t unknown)
{
    const Lists *bonds = &search->bonds;
    for (uint32_t at = lists_start(bonds, unknown);
         at < bonds->ends.items[unknown] && ++search->steps <= STEP_LIMIT; at++) {
        take(search, bonds->items.items[at]);
    }
}

static void take_group(Search *search, uint32_t speaker)
{
    const Site *site = decision_site(search->decision, speaker);
    uint32_t count = 0;
    uint32_t first = speaker - (uint32_t)(site - site_group(site, &count));
    for (uint32_t at = 0; at < count && search->taken.count <= FIX_LIMIT; at++) {
        take(search, first + at);
    }
}

static Fix fix_of(Search *search, const Finding *finding, uint32_t unknown, Arena *arena)
{
    search->search++;
    search->steps = search->taken.count = 0;
    take(search, unknown);
    for (uint32_t next = 0; next < search->taken.count && next < FIX_LIMIT; next++) {
        uint32_t speaker = search->taken.items[next];
        take_group(search, speaker);
        take_bonded(search, speaker);
        for (uint32_t link = speaker + 1; link != 0; link = search->entries[link - 1].next_twin) {
            take_needs(search, link - 1);
        }
    }
    bool is_whole = search->taken.count <= FIX_LIMIT && search->steps <= STEP_LIMIT;
    uint32_t count = is_whole ? search->taken.count : 1;
    FixPart *parts = arena_allocate(arena, count * sizeof *parts);
    for (uint32_t at = 0; at < count; at++) {
        uint32_t speaker = search->taken.items[at];
        parts[at] =
            (FixPart){decision_site(search->decision, speaker), search->entries[speaker].edit};
    }
    return (Fix){*finding, parts, count, search->is_doubtful, is_whole};
}

/* An edit is known by where it starts. */
static Name edit_name(Names *names, const Site *site)
{
    uint32_t count = 0;
    const Site *first = site->state == SITE_WRITTEN ? site : site_group(site, &count);
    const char *place = site->outline->source->text + first->at;
    return names_intern(names, (const char *)&place, sizeof place);
}

/* Returns the unknown of each finding. They come in the same order. */
static Indices enter_findings(Search *search, const Finding *findings, uint32_t count)
{
    const Decision *decision = search->decision;
    Indices unknowns = {0};
    Names names = {0};
    Edits edits = {0};
    for (uint32_t unknown = 0; unknowns.count < count; unknown++) {
        const Finding *finding = &findings[unknowns.count];
        if (!decision->permissions[unknown].reports ||
            decision_site(decision, unknown) != finding->site) {
            continue;
        }
        array_push(&unknowns, unknown);
        if (finding_is_fixable(finding)) {
            Name name = edit_name(&names, finding->site);
            array_extend(&edits, name + 1);
            edits.items[name] = finding->edit.text != NULL ? finding->edit : edits.items[name];
            search->entries[unknown].edit = edits.items[name];
        }
    }
    array_free(&edits);
    names_free(&names);
    return unknowns;
}

static void link_twins(Search *search)
{
    const Constraints *system = search->decision->system;
    array_each (unknown, &system->unknowns) {
        Entry *speaker = &search->entries[unknown_owner(system, unknown)];
        if (speaker != &search->entries[unknown]) {
            search->entries[unknown].next_twin = speaker->next_twin;
            speaker->next_twin = unknown + 1;
        }
    }
}

void fixes_find(Fixes *fixes, Findings *findings, uint32_t first, const Decision *decision,
                const Evidence *evidence, const Source *source)
{
    if (first == findings->list.count) {
        return;
    }
    const Constraints *system = decision->system;
    Search search = {.decision = decision,
                     .forecast.evidence = evidence,
                     .entries = memory_zeroed(system->unknowns.count, sizeof(Entry)),
                     .seen_in = memory_zeroed(system->terms.count, sizeof(uint32_t))};
    forecast_make(&search.forecast, system, NULL);
    link_twins(&search);
    search.is_doubtful = !forecast_bonds(&search.forecast, decision, &search.bonds);
    const Finding *own = findings->list.items + first;
    Indices unknowns = enter_findings(&search, own, findings->list.count - first);
    array_each (at, &unknowns) {
        if (finding_source(&own[at]) == source && finding_is_fixable(&own[at])) {
            array_push(fixes, fix_of(&search, &own[at], unknowns.items[at], &findings->arena));
        }
    }
    array_free(&unknowns);
    array_free(&search.taken);
    array_free(&search.waiting);
    lists_free(&search.bonds);
    forecast_free(&search.forecast);
    free(search.seen_in);
    free(search.entries);
}
