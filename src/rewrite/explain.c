#include "rewrite/explain.h"

#include "kinds/reasons.h"
#include "rewrite/decide.h"
#include "rewrite/topics.h"

static void add_answer(Diagnostics *out, const Decision *decision, uint32_t unknown,
                       const char *spelling)
{
    const Site *site = decision_site(decision, unknown);
    bool is_arrow = unknown_shape(decision->system, unknown)->domain != 0;
    Buffer text = {0};
    site_describe(&text, site);
    buffer_format(
        &text, " is %s: %s%s", spelling, is_arrow ? "once it has its arguments, " : "",
        shape_follows_variable(decision->system, &decision->solution, unknown)
            ? "it may be as linear as that multiplicity is"
            : kind_in_words(decision_kind(decision, unknown), site_role(site) == ROLE_DECLARATION));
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

/* The sites of the declarations that are explained come in the same order under either policy. */
static const char *next_alternative(const Decision *alternative, uint32_t *next, Arena *arena)
{
    while (alternative != NULL && *next < alternative->system->unknowns.count) {
        if (alternative->permissions[(*next)++].reports) {
            return decision_spelling(alternative, *next - 1, arena);
        }
    }
    return NULL;
}

static void add_policy(Diagnostics *out, const Decision *decision, uint32_t unknown,
                       const char *best, const char *alternative)
{
    const Site *site = decision_site(decision, unknown);
    Policy other = policy_opposite(decision->permissions[unknown].policy);
    if (alternative != NULL && strcmp(alternative, best) != 0) {
        diagnose(out, SEVERITY_DETAIL, site_name(site),
                 "%s is a policy, not a necessity: each declared type gets its %s kind; "
                 "--declarations=%s gives %s",
                 best, other == DECLARATIONS_GREATEST ? "least" : "greatest", POLICY_NAMES[other],
                 alternative);
    } else if (site_role(site) == ROLE_OFFER &&
               decision_kind(decision, unknown).in[MULTIPLICITY] == UNRESTRICTED) {
        Kind linear = kind_join(decision_kind(decision, unknown), (Kind){{LINEAR, ABSORBING}});
        diagnose(out, SEVERITY_DETAIL, site_name(site),
                 "the * is a policy: a hidden type gets its least multiplicity; write %s to hide "
                 "linear ones too, if nothing copies or drops it",
                 site_spelling(site, linear));
    }
}

static void explain_site(Diagnostics *out, const Decision *as_it_is, const Decision *released,
                         uint32_t unknown, const char *alternative, Arena *arena)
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
    add_policy(out, decision, unknown, best, alternative);
}

void decide_afresh(Decision *afresh, const Decision *as_it_is, const Evidence *evidence,
                   Permission *permissions)
{
    const Constraints *system = as_it_is->system;
    array_each (unknown, &system->unknowns) {
        uint32_t speaker = unknown_owner(system, unknown);
        permissions[unknown].as_if_omitted =
            permissions[speaker].reports && why_fixed(as_it_is, speaker) == NULL;
    }
    decide(afresh, system, evidence, permissions);
}

void explain_sites(Diagnostics *out, const Decision *as_it_is, const Decision *afresh,
                   const Decision *alternative)
{
    Arena arena = {0};
    uint32_t next = 0;
    array_each (unknown, &as_it_is->system->unknowns) {
        if (as_it_is->permissions[unknown].reports) {
            explain_site(out, as_it_is, afresh, unknown,
                         next_alternative(alternative, &next, &arena), &arena);
        }
    }
    arena_free(&arena);
}
