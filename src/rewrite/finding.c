#include "rewrite/finding.h"

#include "base/memory.h"

const RuleFacts RULE_FACTS[RULE_COUNT] = {
#define X(constant, name, summary, advice) {name, summary, advice},
    RULES(X)
#undef X
};

/* The search for the findings that one depends on is local, and stops after this many steps. */
enum {
    SEARCH_LIMIT = 256
};

typedef struct {
    Findings *findings;
    const Decision *decision;
    bool any_stated; /* some finding replaces a kind that the program has now */
    Indices waiting;
    Buffer text;
} Collector;

static const Site *site_of(const Decision *decision, uint32_t unknown)
{
    return decision->system->unknowns.items[unknown].site;
}

static Kind kind_of(const Decision *decision, uint32_t unknown)
{
    return solution_kind(&decision->solution, decision->system, unknown);
}

/* The rule under which a site's text changes, or RULE_COUNT if it stays. */
static Rule change_at(const Decision *decision, uint32_t unknown)
{
    if (decision_may_add(decision, unknown)) {
        return RULE_MISSING;
    }
    Kind stated;
    site_stated_kind(site_of(decision, unknown), &stated);
    if (!decision_may_change(decision, unknown) ||
        kind_equals(stated, kind_of(decision, unknown))) {
        return RULE_COUNT;
    }
    return kind_is_subkind(stated, kind_of(decision, unknown)) ? RULE_OVER_SPECIFIC : RULE_LOOSE;
}

/* Edits */

static void add_annotation(Collector *collector, uint32_t unknown)
{
    const Site *site = site_of(collector->decision, unknown);
    const Habits *habits = &site->outline->habits;
    buffer_add(&collector->text,
               site_names_a_type(site) ? habits->declaration_colon : habits->binder_colon);
    buffer_add(&collector->text, kind_spelling(kind_of(collector->decision, unknown)));
}

static bool is_free_with(const Site *site, const Site *other)
{
    return other->state == SITE_IMPLICIT && other->declaration == site->declaration;
}

/* Callers rely on the order of a signature's free variables, so the `forall` has to list them all.
 */
static void add_forall(Collector *collector, uint32_t unknown)
{
    const Site *site = site_of(collector->decision, unknown);
    const Outline *outline = site->outline;
    const Site *next =
        outline->sites.items + outline->declarations.items[site->declaration].first_site;
    buffer_add(&collector->text, outline->habits.forall);
    for (unknown -= (uint32_t)(site - next);
         next <= &array_last(&outline->sites) && is_free_with(site, next); next++, unknown++) {
        buffer_append(&collector->text, span_text(site_name(next)), span_length(site_name(next)));
        if (change_at(collector->decision, unknown) != RULE_COUNT) {
            add_annotation(collector, unknown);
        }
        array_push(&collector->text, ' ');
    }
    buffer_add(&collector->text, ". ");
}

static bool forall_is_written(const Findings *findings, const Site *site)
{
    for (uint32_t at = findings->list.count; at-- > 0;) {
        const Finding *earlier = &findings->list.items[at];
        if (earlier->site->outline != site->outline || !is_free_with(site, earlier->site)) {
            break;
        }
        if (finding_is_fixable(earlier)) {
            return true;
        }
    }
    return false;
}

static Edit edit_for(Collector *collector, uint32_t unknown)
{
    const Site *site = site_of(collector->decision, unknown);
    if (site->state == SITE_WRITTEN) {
        return (Edit){site->at, site_place(site).end,
                      kind_spelling(kind_of(collector->decision, unknown))};
    }
    collector->text.count = 0;
    if (site->state == SITE_OMITTED) {
        add_annotation(collector, unknown);
    } else if (!forall_is_written(collector->findings, site)) {
        add_forall(collector, unknown);
    } else {
        return (Edit){0};
    }
    return (Edit){
        site->at, site->at,
        arena_copy(&collector->findings->arena, collector->text.items, collector->text.count)};
}

/* Dependencies */

typedef struct {
    const Site *sites[RELATED_LIMIT];
    uint8_t count;
} Related;

static void relate(Related *related, const Site *site)
{
    for (uint8_t at = 0; at < related->count; at++) {
        if (related->sites[at] == site) {
            return;
        }
    }
    if (related->count < RELATED_LIMIT) {
        related->sites[related->count++] = site;
    }
}

/* Follows a variable upward to the sites whose present kinds are too low for its new one. */
static void find_related(Collector *collector, Term variable, Related *related)
{
    const Decision *decision = collector->decision;
    const Level *levels = decision->solution.low;
    uint32_t steps = 0;
    collector->waiting.count = 0;
    array_push(&collector->waiting, variable);
    array_each (next, &collector->waiting) {
        Term term = collector->waiting.items[next];
        graph_each (step, &decision->graph.up, term) {
            const TermNode *above = &decision->system->terms.items[step->to];
            Kind stated;
            if (++steps > SEARCH_LIMIT) {
                return;
            }
            if (graph_force(&decision->graph, step) != FORCE_REQUIRED || step->to == variable ||
                above->form == FORM_CONSTANT || levels[step->to] < levels[variable]) {
                continue;
            }
            if (above->form != FORM_VARIABLE ||
                !site_stated_kind(site_of(decision, above->left), &stated)) {
                array_push(&collector->waiting, step->to);
            } else if (stated.in[above->dimension] < levels[variable] &&
                       decision->permissions[above->left].reports) {
                relate(related, site_of(decision, above->left));
            }
        }
    }
}

static void add_finding(Collector *collector, Finding finding, const Related *related)
{
    if (related->count > 0) {
        size_t size = related->count * sizeof(const Site *);
        finding.related =
            memcpy(arena_allocate(&collector->findings->arena, size), related->sites, size);
        finding.related_count = related->count;
    }
    array_push(&collector->findings->list, finding);
}

static void collect_change(Collector *collector, uint32_t unknown, Rule rule)
{
    const Decision *decision = collector->decision;
    Related related = {0};
    for (Dimension dimension = 0; collector->any_stated && dimension < DIMENSION_COUNT;
         dimension++) {
        find_related(collector, term_variable(decision->system, unknown, dimension), &related);
    }
    Finding finding = {
        site_of(decision, unknown), edit_for(collector, unknown), NULL, 0, (uint8_t)rule,
        kind_of(decision, unknown)};
    add_finding(collector, finding, &related);

    Kind stated;
    if (site_stated_kind(finding.site, &stated) && !kind_is_subkind(finding.inferred, stated) &&
        kind_is_subkind(stated, finding.inferred)) {
        collector->findings->statistics.more_general[finding.site->category]++;
    }
}

static void collect_mismatch(Collector *collector, uint32_t unknown, uint32_t other)
{
    const Decision *decision = collector->decision;
    Finding finding = {.site = site_of(decision, unknown),
                       .rule = RULE_MISMATCHED,
                       .inferred = kind_of(decision, other)};
    add_finding(collector, finding, &(Related){{site_of(decision, other)}, 1});
}

/* Notes */

static void note_primitive(const Decision *decision, uint32_t unknown, Diagnostics *notes)
{
    const Site *site = site_of(decision, unknown);
    if (decision->system->unknowns.items[unknown].primitive && decision->permissions[unknown].add &&
        site->state != SITE_WRITTEN) {
        diagnose(notes, SEVERITY_NOTE, site_owner(site),
                 "%s has no body to infer kinds from, so its signature is left as it is",
                 span_quote(site_owner(site)).text);
    }
}

static void note_hold(const Decision *decision, Hold hold, Diagnostics *notes)
{
    const Site *leaner = site_of(decision, hold.leaner);
    Buffer text = {0};
    site_describe(&text, site_of(decision, hold.held));
    buffer_format(&text, " is left at %s, because the compiler may lean on that to infer ",
                  kind_spelling(kind_of(decision, hold.held)));
    site_describe(&text, leaner);
    diagnose_buffer(notes, SEVERITY_NOTE, site_place(site_of(decision, hold.held)), &text);
    diagnose(notes, SEVERITY_DETAIL, site_place(leaner),
             "writing this kind, with --add, would free it");
}

void findings_collect(Findings *findings, const Decision *decision, Diagnostics *notes)
{
    Collector collector = {.findings = findings, .decision = decision};
    uint32_t count = decision->system->unknowns.count;
    for (uint32_t unknown = 0; unknown < count && !collector.any_stated; unknown++) {
        Kind stated;
        collector.any_stated = site_stated_kind(site_of(decision, unknown), &stated) &&
                               change_at(decision, unknown) != RULE_COUNT;
    }
    for (uint32_t unknown = 0; unknown < count; unknown++) {
        if (!decision->permissions[unknown].reports) {
            continue;
        }
        findings->statistics.sites[site_of(decision, unknown)->category]++;
        uint32_t at_odds = decision->at_odds[unknown];
        Rule rule = change_at(decision, unknown);
        if (rule != RULE_COUNT) {
            collect_change(&collector, unknown, rule);
        } else if (at_odds != 0 && at_odds != unknown + 1) {
            collect_mismatch(&collector, unknown, at_odds - 1);
        } else {
            note_primitive(decision, unknown, notes);
        }
    }
    array_each (at, &decision->solution.holds) {
        note_hold(decision, decision->solution.holds.items[at], notes);
    }
    array_free(&collector.waiting);
    array_free(&collector.text);
}

typedef struct {
    const Finding *first;
    uint32_t count;
} Run;

static int compare_runs(const void *left, const void *right)
{
    return strcmp(finding_source(((const Run *)left)->first)->path,
                  finding_source(((const Run *)right)->first)->path);
}

/* A file's findings already stand together, so it is enough to order the runs. */
void findings_sort(Findings *findings)
{
    Array(Run) runs = {0};
    array_each (at, &findings->list) {
        const Finding *finding = &findings->list.items[at];
        if (runs.count == 0 || finding_source(finding) != finding_source(finding - 1)) {
            array_push(&runs, (Run){finding, 0});
        }
        array_last(&runs).count++;
    }
    if (runs.count > 1) {
        array_sort(&runs, compare_runs);
        Finding *sorted = memory_resize(NULL, findings->list.capacity, sizeof *sorted);
        for (uint32_t at = 0, done = 0; at < runs.count; done += runs.items[at++].count) {
            memcpy(sorted + done, runs.items[at].first, runs.items[at].count * sizeof *sorted);
        }
        free(findings->list.items);
        findings->list.items = sorted;
    }
    array_free(&runs);
}

void findings_free(Findings *findings)
{
    array_free(&findings->list);
    arena_free(&findings->arena);
}
