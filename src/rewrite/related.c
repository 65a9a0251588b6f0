/* Which findings hold only together. */
#include "rewrite/collector.h"

/* The search is local, and stops after this many steps. */
enum {
    SEARCH_LIMIT = 256
};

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

void find_related(Collector *collector, Term variable, Related *related)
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
                !site_stated_kind(decision_site(decision, above->left), &stated)) {
                array_push(&collector->waiting, step->to);
            } else if (stated.in[above->dimension] < levels[variable] &&
                       decision->permissions[above->left].reports) {
                relate(related, decision_site(decision, above->left));
            }
        }
    }
}
