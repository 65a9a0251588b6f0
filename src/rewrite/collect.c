/* From a decision to findings. */
#include "rewrite/collector.h"

/* The rule under which a site's text changes, or RULE_COUNT if it stays. */
static Rule change_at(const Decision *decision, uint32_t unknown)
{
    if (!decision_changes(decision, unknown)) {
        return RULE_COUNT;
    }
    if (decision_may_add(decision, unknown)) {
        return RULE_MISSING;
    }
    Kind stated;
    site_stated_kind(decision_site(decision, unknown), &stated);
    return kind_is_subkind(stated, decision_kind(decision, unknown)) ? RULE_OVER_SPECIFIC
                                                                     : RULE_LOOSE;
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
    Finding finding = {.site = decision_site(decision, unknown),
                       .edit = edit_for(collector, unknown),
                       .spelling =
                           decision_spelling(decision, unknown, &collector->findings->arena),
                       .rule = (uint8_t)rule,
                       .inferred = decision_kind(decision, unknown)};
    add_finding(collector, finding, &related);
    statistics_count(&collector->findings->statistics, &finding);
}

static void collect_mismatch(Collector *collector, uint32_t unknown, uint32_t other)
{
    const Decision *decision = collector->decision;
    Finding finding = {.site = decision_site(decision, unknown),
                       .spelling = decision_spelling(decision, other, &collector->findings->arena),
                       .rule = RULE_MISMATCHED,
                       .inferred = decision_kind(decision, other)};
    add_finding(collector, finding, &(Related){{decision_site(decision, other)}, 1});
}

void findings_collect(Findings *findings, const Decision *decision)
{
    Collector collector = {.findings = findings, .decision = decision};
    uint32_t count = decision->system->unknowns.count;
    for (uint32_t unknown = 0; unknown < count && !collector.any_stated; unknown++) {
        Kind stated;
        collector.any_stated = site_stated_kind(decision_site(decision, unknown), &stated) &&
                               change_at(decision, unknown) != RULE_COUNT;
    }
    for (uint32_t unknown = 0; unknown < count; unknown++) {
        if (!decision->permissions[unknown].reports) {
            continue;
        }
        const Site *site = decision_site(decision, unknown);
        findings->statistics.sites[site->category]++;
        uint32_t at_odds = decision->at_odds[unknown];
        Rule rule = change_at(decision, unknown);
        if (rule != RULE_COUNT) {
            collect_change(&collector, unknown, rule);
        } else if (at_odds != 0) {
            collect_mismatch(&collector, unknown, at_odds - 1);
        }
    }
    array_free(&collector.waiting);
    array_free(&collector.text);
    array_free(&collector.kinds);
}
