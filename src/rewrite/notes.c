#include "rewrite/notes.h"

/* Whether a site stays for a reason of its own, so that no run could write its kind. */
static bool is_unwritable(const Decision *decision, uint32_t unknown)
{
    Stay stay = decision_stays(decision, unknown);
    bool is_knock_on = stay == STAYS_ENTANGLED || stay == STAYS_WITH_OTHERS ||
                       stay == STAYS_FIELD || stay == STAYS_RELIED_ON;
    return decision_leaves_to_compiler(decision, unknown) && stay != STAYS_IN_PRELUDE &&
           stay != STAYS_OPENED &&
           (decision->permissions[unknown].kept || (stay != MAY_MOVE && !is_knock_on));
}

const Site *find_obstacle(const Decision *decision)
{
    array_each (unknown, &decision->system->unknowns) {
        if (is_unwritable(decision, unknown)) {
            return decision_site(decision, unknown);
        }
    }
    return NULL;
}

/* Returns whether the run was asked for something there. Types that could not be lined up or worked
 * out have notes of their own. */
static bool note_stay(const Decision *decision, uint32_t unknown, Diagnostics *notes)
{
    const Site *site = decision_site(decision, unknown);
    const Permission *permission = &decision->permissions[unknown];
    Stay stay = decision_stays(decision, unknown);
    bool has_note = stay == STAYS_UNALIGNED || stay == STAYS_UNTYPED;
    bool missing = permission->add && site->state != SITE_WRITTEN && stay != STAYS_OPENED &&
                   stay != STAYS_ELSEWHERE;
    bool narrow = permission->generalize && site->state == SITE_WRITTEN && !site->exotic &&
                  site_is_binder(site) && !kind_equals(site->written, KIND_GREATEST) &&
                  (has_note || stay == STAYS_UNSERVED || stay == STAYS_ENTANGLED);
    if (stay == STAYS_PRIMITIVE && missing) {
        diagnose(notes, SEVERITY_NOTE, site_owner(site),
                 "%s has no body to infer kinds from, so its signature is left as it is",
                 span_quote(site_owner(site)).text);
    } else if ((missing || narrow) && !has_note) {
        Buffer text = {0};
        site_describe(&text, site);
        buffer_format(&text, " is left alone: %s", STAY_REASONS[stay]);
        diagnose_buffer(notes, SEVERITY_NOTE, site_name(site), &text);
    }
    return missing || narrow;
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
             is_unwritable(decision, hold.leaner) || decision->permissions[hold.leaner].add
                 ? "by hand"
                 : "with --add");
}

/* No outline lists the free variable of a local signature. The compiler often misses that one is
 * copied or dropped, so --add must not leave the impression that all is done. */
static uint32_t note_local_variables(const Decision *decision, Diagnostics *notes)
{
    bool adds = false;
    uint32_t count = 0;
    array_each (unknown, &decision->system->unknowns) {
        const Site *site = decision_site(decision, unknown);
        Kind kind = decision_kind(decision, unknown);
        adds |= decision->permissions[unknown].add;
        if (adds && site->stay == STAYS_LOCAL &&
            decision->system->unknowns.items[unknown].shape == 0 &&
            kind.in[MULTIPLICITY] == UNRESTRICTED) {
            Buffer text = {0};
            site_describe(&text, site);
            buffer_format(&text, " is left alone: %s; if it chooses wrong, write %s in a 'forall'",
                          STAY_REASONS[STAYS_LOCAL], site_spelling(site, kind));
            diagnose_buffer(notes, SEVERITY_NOTE, site_name(site), &text);
            count++;
        }
    }
    return count;
}

uint32_t note_what_stays(const Decision *decision, Diagnostics *notes)
{
    uint32_t count = 0;
    array_each (unknown, &decision->system->unknowns) {
        if (decision->permissions[unknown].reports &&
            decision_stays(decision, unknown) != MAY_MOVE && decision->at_odds[unknown] == 0) {
            count += note_stay(decision, unknown, notes);
        }
    }
    array_each (at, &decision->holds) {
        Hold hold = decision->holds.items[at];
        if (decision_site(decision, hold.held)->part != PART_LINEARITY &&
            (decision_may_change(decision, hold.held) || decision_may_add(decision, hold.held))) {
            note_hold(decision, hold, notes);
            count++;
        }
    }
    return count + note_local_variables(decision, notes);
}
