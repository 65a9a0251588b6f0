/* From a decision to findings and notes. */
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
    Finding finding = {
        decision_site(decision, unknown), edit_for(collector, unknown), NULL, 0, (uint8_t)rule,
        decision_kind(decision, unknown)};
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
    Finding finding = {.site = decision_site(decision, unknown),
                       .rule = RULE_MISMATCHED,
                       .inferred = decision_kind(decision, other)};
    add_finding(collector, finding, &(Related){{decision_site(decision, other)}, 1});
}

/* Notes */

/* Why a site is left alone. Types that could not be lined up, and mismatches, speak for themselves.
 */
static void note_stay(const Decision *decision, uint32_t unknown, Diagnostics *notes)
{
    const Site *site = decision_site(decision, unknown);
    const Permission *permission = &decision->permissions[unknown];
    Stay stay = decision_stays(decision, unknown);
    bool missing = permission->add && site->state != SITE_WRITTEN;
    bool narrow = permission->generalize && site->state == SITE_WRITTEN && site_is_binder(site) &&
                  !kind_equals(site->written, KIND_GREATEST);
    if (stay == STAYS_PRIMITIVE && missing) {
        diagnose(notes, SEVERITY_NOTE, site_owner(site),
                 "%s has no body to infer kinds from, so its signature is left as it is",
                 span_quote(site_owner(site)).text);
    } else if (((stay == STAYS_UNSERVED || stay == STAYS_ENTANGLED) && (missing || narrow)) ||
               ((stay == STAYS_AT_ODDS || stay == STAYS_LAYOUT || stay == STAYS_RELIED_ON ||
                 stay == STAYS_FIELD || stay == STAYS_EXOTIC) &&
                missing)) {
        Buffer text = {0};
        site_describe(&text, site);
        buffer_format(&text, " is left alone: %s", STAY_REASONS[stay]);
        diagnose_buffer(notes, SEVERITY_NOTE, site_name(site), &text);
    }
}

static void note_hold(const Decision *decision, Hold hold, Diagnostics *notes)
{
    const Site *leaner = decision_site(decision, hold.leaner);
    Buffer text = {0};
    site_describe(&text, decision_site(decision, hold.held));
    buffer_format(&text, " is left at %s, because the compiler may lean on that to infer ",
                  site_spelling(leaner, decision_kind(decision, hold.held)));
    site_describe(&text, leaner);
    diagnose_buffer(notes, SEVERITY_NOTE, site_place(decision_site(decision, hold.held)), &text);
    diagnose(notes, SEVERITY_DETAIL, site_place(leaner), "writing this kind, %s, would free it",
             decision->system->unknowns.items[hold.leaner].stay == MAY_MOVE ? "with --add"
                                                                            : "by hand");
}

/* No outline lists the free variable of a local signature. The compiler often misses that one is
 * copied or dropped, so --add must not leave the impression that all is done. */
static void note_local_variables(const Decision *decision, Diagnostics *notes)
{
    bool adds = false;
    array_each (unknown, &decision->system->unknowns) {
        const Site *site = decision_site(decision, unknown);
        Kind kind = decision_kind(decision, unknown);
        adds |= decision->permissions[unknown].add;
        if (adds && site->stay == STAYS_LOCAL && kind.in[MULTIPLICITY] == UNRESTRICTED) {
            Buffer text = {0};
            site_describe(&text, site);
            buffer_format(&text, " is left alone: %s; if it chooses wrong, write %s in a 'forall'",
                          STAY_REASONS[STAYS_LOCAL], site_spelling(site, kind));
            diagnose_buffer(notes, SEVERITY_NOTE, site_name(site), &text);
        }
    }
}

void findings_collect(Findings *findings, const Decision *decision, Diagnostics *notes)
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
        findings->statistics.sites[site->category] += !site->exotic;
        uint32_t at_odds = decision->at_odds[unknown];
        Rule rule = change_at(decision, unknown);
        if (rule != RULE_COUNT) {
            collect_change(&collector, unknown, rule);
        } else if (at_odds != 0) {
            collect_mismatch(&collector, unknown, at_odds - 1);
        } else {
            note_stay(decision, unknown, notes);
        }
    }
    array_each (at, &decision->holds) {
        Hold hold = decision->holds.items[at];
        if (decision_may_change(decision, hold.held) || decision_may_add(decision, hold.held)) {
            note_hold(decision, hold, notes);
        }
    }
    note_local_variables(decision, notes);
    array_free(&collector.waiting);
    array_free(&collector.text);
    array_free(&collector.kinds);
}
