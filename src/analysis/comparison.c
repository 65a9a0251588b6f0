#include "analysis/comparison.h"

#include "analysis/twins.h"
#include "compilers/forecast.h"

bool edits_agree(const Trial *trial, const Trial *other, uint32_t reading)
{
    const Member *member = trial->readings.items[reading].member;
    if (!sites_line_up(&member->module->outline,
                       &other->readings.items[reading].member->module->outline)) {
        return false;
    }
    Arena arena = {0};
    bool agree = true;
    array_each (site, &member->module->outline.sites) {
        uint32_t first = member->first_unknown + site;
        uint32_t second = other->readings.items[reading].member->first_unknown + site;
        bool changes = decision_changes(&trial->decision, first);
        if (changes != decision_changes(&other->decision, second) ||
            (changes && strcmp(decision_spelling(&trial->decision, first, &arena),
                               decision_spelling(&other->decision, second, &arena)) != 0)) {
            agree = false;
        }
    }
    arena_free(&arena);
    return agree;
}

/* Where the two read the text otherwise, their compilers have other things to infer from. */
static bool has_lower_variable(const Member *member, const Forecast *own, const Member *other,
                               const Forecast *others)
{
    const Outline *outline = &member->module->outline;
    if (dialects_have(other->module->tree.differs_in, member->module->tree.dialect) ||
        !sites_line_up(outline, &other->module->outline)) {
        return false;
    }
    array_each (at, &outline->sites) {
        Kind stated;
        if (site_is_variable(&outline->sites.items[at]) &&
            !site_stated_kind(&outline->sites.items[at], &stated) &&
            own->present[member->first_unknown + at].in[MULTIPLICITY] <
                others->present[other->first_unknown + at].in[MULTIPLICITY]) {
            return true;
        }
    }
    return false;
}

/* A compiler whose choices cannot be foreseen may be right by luck. */
bool needs_more_than_it_infers(const Trial *other, const Trial *trial)
{
    if (other->readings.items[0].member->module->outline.release->model == NULL ||
        other->readings.count != trial->readings.count) {
        return false;
    }
    Forecast own = {.evidence = &other->evidence};
    Forecast first = {.evidence = &trial->evidence};
    forecast_make(&own, &other->system, NULL);
    forecast_make(&first, &trial->system, NULL);
    bool needs = false;
    for (uint32_t at = 0; first.compiles && !needs && at < other->readings.count; at++) {
        needs = has_lower_variable(other->readings.items[at].member, &own,
                                   trial->readings.items[at].member, &first);
    }
    Lists bonds = {0};
    needs = needs && forecast_bonds(&own, &other->decision, &bonds);
    lists_free(&bonds);
    forecast_free(&own);
    forecast_free(&first);
    return needs;
}

static const char *name_of_reading(Reading reading)
{
    return RELEASES[reading.member->module->tree.dialect].name;
}

/* No setting tells two rows of one name apart, so then there is no advice to give. */
void note_compromises(Diagnostics *notes, const Trial *alone, const Trial *joint)
{
    const char *name = name_of_reading(alone->readings.items[0]);
    LanguageId language = DIALECT_LANGUAGES[alone->readings.items[0].member->module->tree.dialect];
    bool has_namesake =
        alone->readings.count < joint->readings.count &&
        strcmp(name_of_reading(joint->readings.items[alone->readings.count]), name) == 0;
    array_each (at, &alone->readings) {
        const char *path = alone->readings.items[at].file->source->path;
        if (edits_agree(alone, joint, at)) {
            continue;
        }
        if (has_namesake) {
            diagnose_path(notes, SEVERITY_NOTE, path,
                          "more than one compiler called FreeST %s accepts this program, so only "
                          "kinds that suit them all are proposed",
                          name);
        } else {
            diagnose_path(notes, SEVERITY_NOTE, path,
                          "more than one release of FreeST %s accepts this program, so only kinds "
                          "that suit them all are proposed; naming yours, with --dialect or "
                          "freest.dialect, would give more",
                          LANGUAGE_NAMES[language]);
        }
    }
}
