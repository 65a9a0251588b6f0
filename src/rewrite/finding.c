#include "rewrite/finding.h"

#include "base/memory.h"
#include "base/names.h"

const RuleFacts RULE_FACTS[RULE_COUNT] = {
#define X(constant, name, summary, advice) {name, summary, advice},
    RULES(X)
#undef X
};

void statistics_count(Statistics *statistics, const Finding *finding)
{
    Kind stated;
    statistics->more_general[finding->site->category] +=
        site_stated_kind(finding->site, &stated) && !kind_is_subkind(finding->inferred, stated) &&
        kind_is_subkind(stated, finding->inferred);
}

/* Returns whether it is new. A site is known by its places, since two readings have one each. */
static bool add_site(Names *sites, const Site *site)
{
    const char *text = site->outline->source->text;
    const char *places[] = {text + site->name_start, text + site->at};
    return names_add(sites, (const void *)places, sizeof places);
}

static int compare_findings(const void *left, const void *right)
{
    const Site *sites[] = {((const Finding *)left)->site, ((const Finding *)right)->site};
    uint32_t keys[2][3];
    for (size_t side = 0; side < 2; side++) {
        const Outline *outline = sites[side]->outline;
        const Declaration *owner = &outline->declarations.items[sites[side]->declaration];
        keys[side][0] = outline->source->rank;
        keys[side][1] = owner->start;
        keys[side][2] = (uint32_t)(sites[side] - outline->sites.items);
    }
    size_t at = keys[0][0] != keys[1][0] ? 0 : keys[0][1] != keys[1][1] ? 1 : 2;
    return compare_numbers(keys[0][at], keys[1][at]);
}

void findings_order(Findings *findings, uint32_t first)
{
    if (findings->list.count > first) {
        qsort(findings->list.items + first, findings->list.count - first, sizeof(Finding),
              compare_findings);
    }
}

Finding finding_of_redundant(const Site *site, Edit edit, Arena *arena)
{
    Span kind = site_place(site);
    return (Finding){.site = site,
                     .edit = edit,
                     .rule = RULE_REDUNDANT,
                     .inferred = site->written,
                     .spelling = site->exotic
                                     ? arena_copy(arena, span_text(kind), span_length(kind))
                                     : site_spelling(site, site->written)};
}

bool findings_add_unsure(Findings *findings, uint32_t first, const Findings *daring,
                         const Site *obstacle)
{
    Names sites = {0};
    uint32_t sure = findings->list.count;
    for (uint32_t at = first; at < sure; at++) {
        add_site(&sites, findings->list.items[at].site);
    }
    array_each (at, &daring->list) {
        Finding finding = daring->list.items[at];
        if (finding_is_fixable(&finding) && add_site(&sites, finding.site)) {
            finding.is_unsure = true;
            finding.obstacle = obstacle;
            finding.edit = (Edit){0};
            statistics_count(&findings->statistics, &finding);
            array_push(&findings->list, finding);
        }
    }
    names_free(&sites);
    findings_order(findings, first);
    return findings->list.count > sure;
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
    bool is_sorted = true;
    array_each (at, &findings->list) {
        const Finding *finding = &findings->list.items[at];
        if (runs.count == 0 || finding_source(finding) != finding_source(finding - 1)) {
            array_push(&runs, (Run){finding, 0});
            is_sorted &=
                runs.count == 1 || compare_runs(&array_last(&runs) - 1, &array_last(&runs)) < 0;
        }
        array_last(&runs).count++;
    }
    if (!is_sorted) {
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
