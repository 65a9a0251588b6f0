/* The edit that gives a site its new kind. */
#include "rewrite/collector.h"

static bool is_free_with(const Site *site, const Site *other)
{
    return other->state == SITE_IMPLICIT && other->declaration == site->declaration;
}

/* Free variables are the first sites of their declaration, and share one new `forall`. */
static void spell(Collector *collector, uint32_t unknown)
{
    const Decision *decision = collector->decision;
    const Site *site = decision_site(decision, unknown);
    const Outline *outline = site->outline;
    const Site *first = site;
    uint32_t count = 1;
    if (site->state == SITE_IMPLICIT) {
        first = outline->sites.items + outline->declarations.items[site->declaration].first_site;
        count = outline_free_variables(outline, site->declaration);
    }
    Strings kinds = {0};
    for (unknown -= (uint32_t)(site - first); kinds.count < count; unknown++) {
        bool changes = change_at(decision, unknown) != RULE_COUNT;
        array_push(&kinds, changes ? kind_spelling(decision_kind(decision, unknown)) : NULL);
    }
    outline->spell(&collector->text, first, kinds.items, count);
    array_free(&kinds);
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

Edit edit_for(Collector *collector, uint32_t unknown)
{
    const Site *site = decision_site(collector->decision, unknown);
    if (site->state == SITE_WRITTEN) {
        return (Edit){site->at, site_place(site).end,
                      kind_spelling(decision_kind(collector->decision, unknown))};
    }
    if (site->state == SITE_IMPLICIT && forall_is_written(collector->findings, site)) {
        return (Edit){0};
    }
    collector->text.count = 0;
    spell(collector, unknown);
    return (Edit){
        site->at, site->at,
        arena_copy(&collector->findings->arena, collector->text.items, collector->text.count)};
}
