/* The text of new annotations, in the file's own habits. */
#include "rewrite/collector.h"

static void add_annotation(Collector *collector, uint32_t unknown)
{
    const Site *site = decision_site(collector->decision, unknown);
    const Habits *habits = &site->outline->habits;
    buffer_add(&collector->text,
               site_names_a_type(site) ? habits->declaration_colon : habits->binder_colon);
    buffer_add(&collector->text, kind_spelling(decision_kind(collector->decision, unknown)));
}

static bool is_free_with(const Site *site, const Site *other)
{
    return other->state == SITE_IMPLICIT && other->declaration == site->declaration;
}

/* Callers rely on the order of a signature's free variables, so the `forall` has to list them all.
 */
static void add_forall(Collector *collector, uint32_t unknown)
{
    const Site *site = decision_site(collector->decision, unknown);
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

Edit edit_for(Collector *collector, uint32_t unknown)
{
    const Site *site = decision_site(collector->decision, unknown);
    if (site->state == SITE_WRITTEN) {
        return (Edit){site->at, site_place(site).end,
                      kind_spelling(decision_kind(collector->decision, unknown))};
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
