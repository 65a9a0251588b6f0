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

void finding_message(Buffer *text, const Finding *finding)
{
    const Site *site = finding->site;
    const char *inferred = finding->spelling;
    Kind stated;
    site_stated_kind(site, &stated);
    if (finding->rule == RULE_MISSING) {
        add_missing(text, finding);
    } else {
        add_present_kind(text, site, stated);
    }
    if (finding->rule == RULE_MISMATCHED) {
        buffer_add(text, ", but is tied to ");
        add_site_and_place(text, finding->related[0], finding_source(finding));
        buffer_format(text, ", which is %s", inferred);
        return;
    }
    if (finding->rule == RULE_LOOSE) {
        buffer_format(text, " but is really %s, since it always closes or never ends", inferred);
    } else if (finding->rule == RULE_OVER_SPECIFIC) {
        buffer_format(text, " but could be %s", inferred);
        if (site_is_binder(site)) {
            add_gain(text, finding, stated);
        }
    }
    for (uint8_t at = 0; at < finding->related_count; at++) {
        buffer_add(text, at == 0                           ? "; this holds only together with "
                         : at + 1 < finding->related_count ? ", "
                                                           : " and ");
        add_site_and_place(text, finding->related[at], finding_source(finding));
    }
    buffer_add(text, finding->related_count == RELATED_LIMIT ? ", at least" : "");
}
