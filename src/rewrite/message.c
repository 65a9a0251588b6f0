/* A finding, in words. */
#include "rewrite/finding.h"

static void add_site_and_place(Buffer *text, const Site *site, const Source *here)
{
    Source *source = site->outline->source;
    site_describe(text, site);
    if (source->built_in) {
        buffer_format(text, " (the %s)", source->path);
    } else if (source == here) {
        buffer_format(text, " (line %u)", source_position(source, site->name_start).line);
    } else {
        buffer_format(text, " (%s:%u)", source->path,
                      source_position(source, site->name_start).line);
    }
}

static void add_present_kind(Buffer *text, const Site *site, Kind stated)
{
    buffer_quote(text, site_name(site));
    buffer_add(text, " is ");
    buffer_add(text, site_spelling(site, stated));
    buffer_add(text, site->state == SITE_WRITTEN ? "" : " by default");
}

static void add_missing(Buffer *text, const Finding *finding)
{
    site_describe(text, finding->site);
    buffer_add(text, finding->site->state == SITE_IMPLICIT ? " has no 'forall' and no kind; "
                                                           : " has no kind; ");
    buffer_add(text, site_is_binder(finding->site) || site_role(finding->site) == ROLE_ACCEPTANCE
                         ? "the most general is "
                         : "it is ");
    buffer_add(text, finding->spelling);
}

static void add_gain(Buffer *text, const Finding *finding, Kind stated)
{
    bool linear = finding->inferred.in[MULTIPLICITY] > stated.in[MULTIPLICITY];
    buffer_add(text, ", so that ");
    buffer_quote(text, site_owner(finding->site));
    buffer_add(text, linear ? " accepts linear types" : " accepts");
    if (finding->inferred.in[PREKIND] > stated.in[PREKIND]) {
        buffer_add(text, linear ? " and" : "");
        buffer_add(text, finding->inferred.in[PREKIND] == TOP ? " types that are not sessions"
                                                              : " sessions that do not close");
    }
    buffer_add(text, " too");
}

static void add_claim(Buffer *text, const Finding *finding)
{
    const Site *site = finding->site;
    const char *inferred = finding->spelling;
    Kind stated;
    site_stated_kind(site, &stated);
    if (finding->rule == RULE_MISSING) {
        add_missing(text, finding);
        return;
    }
    if (finding->rule == RULE_REDUNDANT) {
        site_describe(text, site);
        buffer_format(text, " needs no kind: the compiler takes %s by itself", inferred);
        return;
    }
    add_present_kind(text, site, stated);
    if (finding->rule == RULE_MISMATCHED) {
        buffer_add(text, ", but is tied to ");
        add_site_and_place(text, finding->related[0], finding_source(finding));
        buffer_format(text, ", which is %s", inferred);
    } else if (finding->rule == RULE_LOOSE) {
        buffer_format(text, " but is really %s, since it always closes or never ends", inferred);
    } else {
        buffer_format(text, " but could be %s", inferred);
    }
}

void finding_add_company(Buffer *text, const Finding *finding, uint8_t which)
{
    buffer_add(text, "it holds only together with ");
    site_describe(text, finding->related[which]);
    buffer_add(text, which + 1 == RELATED_LIMIT ? ", and perhaps more" : "");
}

static void add_company(Buffer *text, const Finding *finding, Wording wording)
{
    uint8_t count = finding_company(finding);
    if (wording == WORDING_BRIEF && count > 0) {
        buffer_format(text, ", with %u other kind%s", count, count == 1 ? "" : "s");
    }
    for (uint8_t at = 0; wording == WORDING_WHOLE && at < count; at++) {
        buffer_add(text, at == 0          ? "; this holds only together with "
                         : at + 1 < count ? ", "
                                          : " and ");
        add_site_and_place(text, finding->related[at], finding_source(finding));
    }
    buffer_add(text, count == RELATED_LIMIT ? ", at least" : "");
}

static void add_remedy(Buffer *text, const Finding *finding)
{
    buffer_add(text, "the fix is unsure without --check-with, or ");
    if (finding->obstacle != NULL) {
        buffer_add(text, "a kind for each site like ");
        add_site_and_place(text, finding->obstacle, finding_source(finding));
    } else {
        buffer_add(text, "--add on the whole program");
    }
}

/* The gain gives way where there is more to say. */
void finding_message(Buffer *text, const Finding *finding, Wording wording)
{
    Kind stated;
    site_stated_kind(finding->site, &stated);
    add_claim(text, finding);
    if (finding->rule == RULE_OVER_SPECIFIC && site_is_binder(finding->site) &&
        !finding->is_unsure && (wording == WORDING_WHOLE || finding->related_count == 0)) {
        add_gain(text, finding, stated);
    }
    add_company(text, finding, wording);
    if (finding->is_unsure) {
        buffer_add(text, "; ");
        add_remedy(text, finding);
    }
}
