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

static void add_answer(Diagnostics *out, const Decision *decision, uint32_t unknown,
                       const char *spelling)
{
    const Site *site = decision_site(decision, unknown);
    bool is_arrow = unknown_shape(decision->system, unknown)->domain != 0;
    Buffer text = {0};
    site_describe(&text, site);
    buffer_format(&text, " is %s: %s%s", spelling, is_arrow ? "once it has its arguments, " : "",
                  shape_follows_variable(decision->system, &decision->solution, unknown)
                      ? "it may be as linear as that multiplicity is"
                      : in_plain_words(site, decision_kind(decision, unknown)));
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

/* Each domain is as it is because of what is passed for it, or of what it is passed for. */
static void add_domains(const Decision *decision, const Reasons *reasons, uint32_t unknown,
                        Arena *arena)
{
    const Constraints *system = decision->system;
    uint32_t number = 0;
    for (uint32_t at = shape_domain_after(system, unknown, 0); at != 0;
         at = shape_domain_after(system, unknown, at)) {
        diagnose(reasons->out, SEVERITY_DETAIL, site_name(decision_site(decision, unknown)),
                 "its argument %u is %s, the %s", ++number, decision_spelling(decision, at, arena),
                 decision->bounds[at].least[PREKIND]
                     ? "least that its uses need, which admits the most operators"
                     : "greatest that its uses allow");
        for (Dimension dimension = 0; dimension < DIMENSION_COUNT; dimension++) {
            Term variable = term_variable(system, at, dimension);
            if (!decision->bounds[at].least[dimension] || decision->solution.low[variable] > 0) {
                add_chain(decision, reasons, at, dimension);
            }
        }
    }
}

static void explain_exotic(Diagnostics *out, const Site *site)
{
    Buffer text = {0};
    site_describe(&text, site);
    buffer_format(&text, " is left alone: %s", STAY_REASONS[STAYS_EXOTIC]);
    if (site->state == SITE_WRITTEN) {
        buffer_add(&text, ", ");
        buffer_quote(&text, site_place(site));
    }
    diagnose_buffer(out, SEVERITY_ANSWER, site_name(site), &text);
}

static void explain_site(Diagnostics *out, const Decision *as_it_is, const Decision *released,
                         uint32_t unknown, Arena *arena)
{
    const Site *site = decision_site(as_it_is, unknown);
    if (site->exotic || decision_stays(as_it_is, unknown) == STAYS_EXOTIC) {
        explain_exotic(out, site);
        return;
    }
    const char *spelling = decision_spelling(as_it_is, unknown, arena);
    add_answer(out, as_it_is, unknown, spelling);
    if (why_fixed(as_it_is, unknown) != NULL) {
        diagnose(out, SEVERITY_DETAIL, site_place(site), "%s", why_fixed(as_it_is, unknown));
        return;
    }
    const Decision *decision = site->state == SITE_WRITTEN ? released : as_it_is;
    const char *best = decision_spelling(decision, unknown, arena);
    Kind stated;
    if (strcmp(spelling, best) != 0) {
        diagnose(out, SEVERITY_DETAIL, site_place(site), "it is written so, though it could be %s",
                 best);
    } else if (site_stated_kind(site, &stated) &&
               !kind_equals(decision_kind(as_it_is, unknown), stated)) {
        diagnose(out, SEVERITY_DETAIL, site_place(site),
                 "until that is written, FreeST %s reads it as *T", site->outline->release->name);
    }
    uint32_t said = out->list.count;
    Reasons reasons = {&decision->graph, &decision->solution, out};
    bool follows = shape_follows_variable(decision->system, &decision->solution, unknown) &&
                   site_is_binder(site);
    add_chain(decision, &reasons, follows ? shape_linearity(decision->system, unknown) : unknown,
              MULTIPLICITY);
    add_chain(decision, &reasons, unknown, PREKIND);
    add_domains(decision, &reasons, unknown, arena);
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
        uint32_t speaker = unknown_owner(system, unknown);
        permissions[unknown].as_if_omitted =
            permissions[speaker].reports && why_fixed(&as_it_is, speaker) == NULL;
    }
    Decision released;
    decide(&released, system, evidence, permissions);
    Arena arena = {0};
    array_each (unknown, &system->unknowns) {
        if (permissions[unknown].reports) {
            explain_site(out, &as_it_is, &released, unknown, &arena);
        }
    }
    arena_free(&arena);
    decision_free(&released);
    decision_free(&as_it_is);
}
