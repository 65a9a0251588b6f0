#include "analysis/languages.h"

#include "analysis/releases.h"
#include "project/path.h"
#include "project/survey.h"

/* So few errors may be slips in a file of the named language, even if another reads it. */
enum {
    SLIP_LIMIT = 3
};

/* Signs */

static int compare_locations(const void *left, const void *right)
{
    return strcmp((*(File *const *)left)->location, (*(File *const *)right)->location);
}

/* The position of the first file that may be in a folder or below it. The others follow it. */
static uint32_t first_below(Analysis *analysis, const char *folder)
{
    Files *files = &analysis->by_location;
    if (files->count == 0) {
        array_each (at, &analysis->project->files) {
            array_push(files, analysis->project->files.items[at]);
        }
        array_sort(files, compare_locations);
    }
    uint32_t low = 0;
    size_t length = strcmp(folder, "/") != 0 ? strlen(folder) : 0;
    for (uint32_t high = files->count; low < high;) {
        uint32_t middle = low + (high - low) / 2;
        const char *location = files->items[middle]->location;
        int order = strncmp(location, folder, length);
        bool is_before = order != 0 ? order < 0 : (unsigned char)location[length] < '/';
        low = is_before ? middle + 1 : low;
        high = is_before ? high : middle;
    }
    return low;
}

static unsigned signs_in(Analysis *analysis, const char *folder, bool deep)
{
    unsigned signs = 0;
    for (uint32_t at = first_below(analysis, folder); at < analysis->by_location.count; at++) {
        File *file = analysis->by_location.items[at];
        const char *inside = path_inside(folder, file->location);
        if (inside == NULL) {
            break;
        }
        if ((deep || strchr(inside, '/') == NULL) && file->readable) {
            signs |= file_sign(analysis->project, file);
        }
    }
    return signs;
}

/* The languages of the nearest files that show one: in the folder, then below it, then further up.
 */
static unsigned signs_near(Analysis *analysis, const char *folder)
{
    Name known = 0;
    if (names_find(&analysis->folders, folder, strlen(folder), &known)) {
        return analysis->signs.items[known];
    }
    unsigned signs = signs_in(analysis, folder, false);
    signs = signs != 0 ? signs : signs_in(analysis, folder, true);
    if (signs == 0 && strcmp(folder, "/") != 0) {
        signs = signs_near(analysis, path_folder(&analysis->project->arena, folder));
    }
    names_intern(&analysis->folders, folder, strlen(folder));
    array_push(&analysis->signs, signs);
    return signs;
}

/* The choice */

/* Of some languages, those that find no fault with the program's names or the shapes of its types.
 */
static unsigned readers_of(Analysis *analysis, File *main, unsigned candidates)
{
    unsigned readers = 0;
    for (LanguageId language = 0; language < LANGUAGE_COUNT; language++) {
        if (candidates >> language & 1) {
            Program program = program_in(main, dialects_of(language));
            Trial *trial = program_try(analysis, &program);
            readers |= (unsigned)(trial->verdict > FAILED_TO_TYPE) << language;
            trial_free(trial);
        }
    }
    return readers;
}

static LanguageId with_fewest_errors(Project *project, File *main, unsigned candidates)
{
    LanguageId best = first_language(candidates);
    for (LanguageId language = best + 1; language < LANGUAGE_COUNT; language++) {
        if ((candidates >> language & 1) &&
            file_first_module(project, main, language)->errors.errors <
                file_first_module(project, main, best)->errors.errors) {
            best = language;
        }
    }
    return best;
}

static LanguageId choose_language(Analysis *analysis, File *main, Doubt *doubt)
{
    Project *project = analysis->project;
    unsigned candidates = file_languages(project, main);
    LanguageId preferred = first_language(candidates);
    if (is_one_language(candidates) || !main->readable) {
        return preferred;
    }
    Survey survey = file_survey(project, main);
    unsigned signs = signs_near(analysis, path_folder(&project->arena, main->location));
    if (signs == 1U << preferred && (survey.parses_in & signs)) {
        return preferred;
    }
    unsigned readers = readers_of(analysis, main, survey.parses_in);
    if (readers == 0) {
        return is_one_language(survey.resembles) ? first_language(survey.resembles)
               : is_one_language(signs)          ? first_language(signs)
                                                 : with_fewest_errors(project, main, candidates);
    }
    if (is_one_language(readers & signs)) {
        return first_language(readers & signs);
    }
    if (first_language(readers) == preferred) {
        *doubt = signs != 0 ? DISPUTED : is_one_language(readers) ? NO_DOUBT : ASSUMED;
    }
    return first_language(readers);
}

Program first_choice(Analysis *analysis, File *main)
{
    if (main->settings->dialects != ALL_DIALECTS) {
        return program_in(main, main->settings->dialects);
    }
    FileState *state = state_of(analysis, main);
    if (!state->has_language) {
        state->language = choose_language(analysis, main, &state->doubt);
        state->has_language = true;
    }
    return program_in(main, dialects_of(state->language));
}

/* What is said of it */

void explain_other_language(Analysis *analysis, Program program, Diagnostics *errors)
{
    File *main = program.main;
    if (main->settings->dialects == ALL_DIALECTS || !main->readable ||
        main->settings->errors.errors > 0 ||
        file_module(analysis->project, main, program.dialect)->errors.errors == 0) {
        return;
    }
    Survey survey = file_survey(analysis->project, main);
    if (survey.resembles >> DIALECT_LANGUAGES[program.dialect] & 1) {
        return;
    }
    bool is_sure = survey.parses_in & survey.resembles;
    bool replaces = is_sure && errors->errors > SLIP_LIMIT;
    Diagnostics said = {0};
    diagnose_path(&said, replaces ? SEVERITY_ERROR : SEVERITY_DETAIL, main->source->path,
                  "this file %s FreeST %s, but --dialect or freest.dialect says %s",
                  is_sure ? "is" : "looks like", LANGUAGE_NAMES[first_language(survey.resembles)],
                  dialects_name(main->settings->dialects));
    if (replaces) {
        const Diagnostic *first = diagnostics_first_error(errors, main->source->path);
        diagnose(&said, SEVERITY_DETAIL, first->span, "%s", first->message);
        diagnostics_free(errors);
    }
    diagnostics_append(errors, &said);
    diagnostics_free(&said);
}

static bool is_edited(const Trial *trial, const Member *member)
{
    array_each (site, &member->module->outline.sites) {
        if (decision_changes(&trial->decision, member->first_unknown + site)) {
            return true;
        }
    }
    return false;
}

void note_doubts(Analysis *analysis, const Trial *trial)
{
    array_each (at, &trial->readings) {
        Reading reading = trial->readings.items[at];
        Doubt doubt = state_of(analysis, reading.file)->doubt;
        Diagnostics *notes = &analysis->outcome->diagnostics;
        const char *path = reading.file->source->path;
        if (doubt == ASSUMED && is_edited(trial, reading.member)) {
            diagnose_path(
                notes, SEVERITY_NOTE, path,
                "this text reads alike in FreeST 3 and 5, and is taken for FreeST 3; if it is "
                "FreeST 5, say so with --dialect=5 or freest.dialect");
        } else if (doubt == DISPUTED && reading.file->asked &&
                   reading.member->module->outline.sites.count > 0) {
            diagnose_path(
                notes, SEVERITY_NOTE, path,
                "this file is left alone, because there are signs of both FreeST 3 and 5, which "
                "write kinds differently; name its language with --dialect or freest.dialect");
        }
    }
}
