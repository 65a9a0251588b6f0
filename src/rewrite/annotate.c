/* The edit that gives a site its new kind. */
#include "rewrite/collector.h"

static Edit spell(Collector *collector, uint32_t unknown, uint32_t count)
{
    const Decision *decision = collector->decision;
    const Site *first = decision_site(decision, unknown);
    Strings *kinds = &collector->kinds;
    for (kinds->count = 0; kinds->count < count; unknown++) {
        bool changes = decision_changes(decision, unknown);
        array_push(kinds, changes
                              ? decision_spelling(decision, unknown, &collector->findings->arena)
                              : NULL);
    }
    Buffer *text = &collector->text;
    text->count = 0;
    first->outline->spell(text, first, kinds->items, count);
    return (Edit){first->at, first->end,
                  arena_copy(&collector->findings->arena, text->items, text->count), text->count};
}

/* A group's findings are consecutive, so it is enough to remember the last group. */
Edit edit_for(Collector *collector, uint32_t unknown)
{
    const Site *site = decision_site(collector->decision, unknown);
    if (site->state == SITE_WRITTEN) {
        return site->repeats ? (Edit){0} : spell(collector, unknown, 1);
    }
    if (site->joined && collector->group_end > unknown) {
        return (Edit){0};
    }
    uint32_t count = 0;
    uint32_t first = unknown - (uint32_t)(site - site_group(site, &count));
    collector->group_end = first + count;
    return spell(collector, first, count);
}
