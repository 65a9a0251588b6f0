#include "rewrite/explain.h"

#include "kinds/reasons.h"
#include "rewrite/decide.h"

static const char *in_plain_words(const Site *site, Kind kind)
{
    static const char *const BINDERS[2][3] = {
        {"it is a session that closes or never ends, and its values may be copied or dropped",
         "it is a session, and its values may be copied or dropped",
         "its values may be copied or dropped"},
        {"it is a session that closes or never ends, and may be linear",
         "it is a session, and may be linear", "it may be any type, even a linear one"},
    };
    static const char *const DECLARATIONS[2][3] = {
        {"it is a session that never ends, and its values may be copied or dropped",
         "it is a session, and its values may be copied or dropped",
         "its values may be copied or dropped"},
        {"it is a session that closes or never ends, and each value must be used exactly once",
         "it is a session, and each value must be used exactly once",
         "each value must be used exactly once"},
    };
    return (site_role(site) == ROLE_DECLARATION ? DECLARATIONS
                                                : BINDERS)[kind.in[MULTIPLICITY]][kind.in[PREKIND]];
}

static void add_answer(Diagnostics *out, const Site *site, Kind kind)
{
    Buffer text = {0};
    site_describe(&text, site);
    buffer_format(&text, " is %s: %s", site_spelling(site, kind), in_plain_words(site, kind));
    diagnose_buffer(out, SEVERITY_ANSWER, site_name(site), &text);
}

/* Why the site is not one that inference decides, or NULL if it is. */
static const char *why_fixed(const Decision *decision, uint32_t index)
{
    const Unknown *unknown = &decision->system->unknowns.items[index];
    if (unknown->shareable && unknown->site->state == SITE_WRITTEN) {
        return "this *S is what makes the type a shared channel, so it never changes";
    }
    return STAY_REASONS[decision_stays(decision, index)];
}

static void add_chain(const Decision *decision, const Reasons *reasons, uint32_t unknown,
                      Dimension dimension)
{
    const Site *site = decision_site(decision, unknown);
    Term variable = term_variable(decision->system, unknown, dimension);
    Level level = decision->solution.low[variable];
    bool lowered_by_use = dimension == PREKIND && decision->solution.high[variable] == ABSORBING;
    if (!decision->bounds[unknown].least[dimension] || lowered_by_use) {
        reasons_why_not_higher(reasons, variable);
    } else if (level > 0) {
        reasons_why_not_lower(reasons, variable);
    } else {
        diagnose(reasons->out, SEVERITY_DETAIL, site_name(site), "%s",
                 site_role(site) != ROLE_DECLARATION ? "no type that it stands for needs more"
                 : dimension == MULTIPLICITY         ? "nothing in its definition makes it linear"
                                             : "every path of it closes or goes on for ever");
    }
}

static void explain_site(Diagnostics *out, const Decision *as_it_is, const Decision *released,
                         uint32_t unknown)
{
    const Site *site = decision_site(as_it_is, unknown);
    Kind kind = decision_kind(as_it_is, unknown);
    if (site->exotic || decision_stays(as_it_is, unknown) == STAYS_EXOTIC) {
        Buffer text = {0};
        site_describe(&text, site);
        buffer_format(&text, " is left alone: %s", STAY_REASONS[STAYS_EXOTIC]);
        diagnose_buffer(out, SEVERITY_ANSWER, site_name(site), &text);
        return;
    }
    add_answer(out, site, kind);
    if (why_fixed(as_it_is, unknown) != NULL) {
        diagnose(out, SEVERITY_DETAIL, site_place(site), "%s", why_fixed(as_it_is, unknown));
        return;
    }
    const Decision *decision = site->state == SITE_WRITTEN ? released : as_it_is;
    Kind best = decision_kind(decision, unknown);
    Kind stated;
    if (!kind_equals(kind, best)) {
        diagnose(out, SEVERITY_DETAIL, site_place(site), "it is written so, though it could be %s",
                 site_spelling(site, best));
    } else if (site_stated_kind(site, &stated) && !kind_equals(kind, stated)) {
        diagnose(out, SEVERITY_DETAIL, site_place(site),
                 "until that is written, FreeST %s reads it as *T", site->outline->release->name);
    }
    uint32_t said = out->list.count;
    Reasons reasons = {&decision->graph, &decision->solution, out};
    add_chain(decision, &reasons, unknown, MULTIPLICITY);
    add_chain(decision, &reasons, unknown, PREKIND);
    if (out->list.count == said) {
        diagnose(out, SEVERITY_DETAIL, site_name(site), "nothing limits it");
    }
}

/* A written kind has no reasons but its author's, so a second solution sets the written kinds of
 * the declaration aside to find what would force them. */
void explain_sites(Diagnostics *out, const Constraints *system, const Evidence *evidence,
                   Permission *permissions)
{
    Decision as_it_is;
    decide(&as_it_is, system, evidence, permissions);
    array_each (unknown, &system->unknowns) {
        uint32_t speaker = system->unknowns.items[unknown].speaker;
        permissions[unknown].as_if_omitted =
            permissions[speaker].reports && why_fixed(&as_it_is, speaker) == NULL;
    }
    Decision released;
    decide(&released, system, evidence, permissions);
    array_each (unknown, &system->unknowns) {
        if (permissions[unknown].reports) {
            explain_site(out, &as_it_is, &released, unknown);
        }
    }
    decision_free(&released);
    decision_free(&as_it_is);
}
