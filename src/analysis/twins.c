#include "analysis/twins.h"

#include "kinds/shapes.h"

/* A free variable is known by its name, since releases may meet it first in different places. */
static bool is_same_site(const Site *first, const Site *second)
{
    return first->at == second->at && first->state == second->state &&
           first->category == second->category &&
           (first->state == SITE_IMPLICIT ? spans_agree(site_name(first), site_name(second))
                                          : first->name_start == second->name_start);
}

bool sites_line_up(const Outline *first, const Outline *second)
{
    bool same = first->sites.count == second->sites.count;
    for (uint32_t at = 0; same && at < first->sites.count; at++) {
        same = is_same_site(&first->sites.items[at], &second->sites.items[at]);
    }
    return same;
}

typedef struct {
    const Member *member;
    uint32_t first, end; /* sites */
} Range;

static const Site *site_in(Range range, uint32_t site)
{
    return &range.member->module->outline.sites.items[site];
}

/* Returns the end of `among` if there is none. */
static uint32_t find_twin(const Site *site, Range among, uint32_t likeliest)
{
    if (is_same_site(site, site_in(among, likeliest))) {
        return likeliest;
    }
    uint32_t at = among.first;
    while (at < among.end && !is_same_site(site, site_in(among, at))) {
        at++;
    }
    return at;
}

/* Links all of them or none, and returns which. */
static bool link_sites(Unknown *unknowns, Range own, Range speaking)
{
    bool all = own.end - own.first == speaking.end - speaking.first;
    for (uint32_t at = own.first; all && at < own.end; at++) {
        uint32_t twin = find_twin(site_in(own, at), speaking, speaking.first + at - own.first);
        unknowns[own.member->first_unknown + at].speaker = speaking.member->first_unknown + twin;
        all = twin < speaking.end;
    }
    for (uint32_t at = own.first; !all && at < own.end; at++) {
        unknowns[own.member->first_unknown + at].speaker = own.member->first_unknown + at;
    }
    return all;
}

/* A declaration of the speaker's that overlaps none of the other's is a comment there, so its edits
 * can do no harm. */
static void link_reading(Unknown *unknowns, const Member *member, const Member *speaker)
{
    const Outline *own = &member->module->outline;
    const Outline *speaking = &speaker->module->outline;
    uint32_t first = 0;
    array_each (at, &own->declarations) {
        const Declaration *declaration = &own->declarations.items[at];
        while (first < speaking->declarations.count &&
               speaking->declarations.items[first].end <= declaration->start) {
            first++;
        }
        uint32_t end = first;
        while (end < speaking->declarations.count &&
               speaking->declarations.items[end].start < declaration->end) {
            end++;
        }
        if (end == first) {
            continue;
        }
        Range theirs = {speaker, speaking->declarations.items[first].first_site,
                        outline_sites_end(speaking, end - 1)};
        bool linked = link_sites(
            unknowns, (Range){member, declaration->first_site, outline_sites_end(own, at)}, theirs);
        for (uint32_t site = theirs.first; !linked && site < theirs.end; site++) {
            unknowns[speaker->first_unknown + site].stay = STAYS_UNSERVED;
        }
    }
}

/* A file that two languages read cannot be annotated for either. */
static const Member *find_speaker(Analysis *analysis, Reading reading)
{
    FileState *state = state_of(analysis, reading.file);
    LanguageId language = DIALECT_LANGUAGES[reading.member->module->tree.dialect];
    const Member *speaker = reading.member;
    for (Dialect dialect = 0; dialect < DIALECT_COUNT; dialect++) {
        if (state->members[dialect] != NULL && DIALECT_LANGUAGES[dialect] == language) {
            speaker = state->members[dialect];
        } else if (state->members[dialect] != NULL) {
            state->doubt = DISPUTED;
        }
    }
    return speaker;
}

void twins_link(Analysis *analysis, Constraints *system, Readings *readings)
{
    Unknown *unknowns = system->unknowns.items;
    array_each (at, readings) {
        Reading *reading = &readings->items[at];
        const Member *speaker = find_speaker(analysis, *reading);
        reading->speaks = speaker == reading->member;
        if (!reading->speaks) {
            link_reading(unknowns, reading->member, speaker);
        }
    }
    array_each (at, &system->unknowns) { /* for the twins that inference has made */
        unknowns[at].speaker = unknowns[unknowns[at].speaker].speaker;
    }
    shapes_link_twins(system);
}
