#include "analysis/programs.h"

#include "analysis/languages.h"
#include "analysis/releases.h"

static void record_failure(Analysis *analysis, Program program, Trial *trial)
{
    trial_advise(analysis, trial, program);
    FileState *state = state_of(analysis, program.main);
    state->failed = true;
    state->parsed = trial->verdict > FAILED_TO_PARSE;
    state->attempt = program;
    diagnostics_append(&state->errors, &trial->diagnostics);
    const Language *language = language_of(program.dialect);
    if (trial->verdict == FAILED_TO_TYPE && language->explain_errors != NULL) {
        Module *module = file_module(analysis->project, program.main, program.dialect);
        reader_restore_tree(&analysis->project->reader, module);
        language->explain_errors(&module->tree, &state->errors, false);
    }
    explain_other_language(analysis, program, &state->errors);
}

/* The deepest import that has one of the errors, or NULL. */
static File *suspect_among(const Files *files, const Trial *trial)
{
    for (uint32_t at = 0; at + 1 < files->count; at++) {
        if (diagnostics_first_error(&trial->diagnostics, files->items[at]->source->path) != NULL) {
            return files->items[at];
        }
    }
    return NULL;
}

/* If an import fails on its own too, the fault is its own, and its other importers need no trial.
 */
static void try_suspect(Analysis *analysis, File *main, File *suspect)
{
    if (suspect == NULL || state_of(analysis, suspect)->covered) {
        return;
    }
    Program alone = first_choice(analysis, suspect);
    Trial *trial = program_try(analysis, &alone);
    if (trial->verdict != PASSED) {
        record_failure(analysis, alone, trial);
        state_of(analysis, suspect)->blocks = true;
        state_of(analysis, main)->blocked_by = suspect;
    }
    trial_free(trial);
}

static bool is_blocked(Analysis *analysis, const Files *files)
{
    FileState *main = state_of(analysis, array_last(files));
    for (uint32_t at = 0; at + 1 < files->count && main->blocked_by == NULL; at++) {
        main->blocked_by = state_of(analysis, files->items[at])->blocks ? files->items[at] : NULL;
    }
    return main->blocked_by != NULL;
}

static void cover(Analysis *analysis, const Files *files, bool covered)
{
    array_each (at, files) {
        state_of(analysis, files->items[at])->covered = covered;
    }
}

static bool is_candidate(const Analysis *analysis, const File *file)
{
    const FileState *state = state_of(analysis, file);
    return state->leads_to_asked && !state->covered && !state->failed;
}

/* The usual case: every program is right in its first choice of dialect, and one trial shows it. */
static Trial *try_all_at_once(Analysis *analysis, const Files *files, Programs *programs)
{
    Files members = {0};
    array_each (at, files) {
        if (is_candidate(analysis, files->items[at])) {
            array_push(programs, first_choice(analysis, files->items[at]));
            program_files(analysis, array_last(programs), &members);
            cover(analysis, &members, true);
        }
    }
    array_free(&members);
    Trial *trial =
        programs->count > 1 ? trial_run(analysis, programs->items, programs->count, false) : NULL;
    if (trial != NULL && trial_is_conclusive(trial)) {
        return trial;
    }
    trial_free(trial);
    cover(analysis, files, false);
    programs->count = 0;
    return NULL;
}

/* Returns the trial of the program, if it passed. */
static Trial *try_main_file(Analysis *analysis, File *main, Programs *programs)
{
    Files members = {0};
    Program program = first_choice(analysis, main);
    program_files(analysis, program, &members);
    Trial *trial = is_blocked(analysis, &members) ? NULL : program_try(analysis, &program);
    if (trial != NULL && trial->verdict == PASSED) {
        array_push(programs, program);
        cover(analysis, &members, true);
    } else if (trial != NULL) {
        record_failure(analysis, program, trial);
        try_suspect(analysis, main, suspect_among(&members, trial));
        trial_free(trial);
        trial = NULL;
    }
    array_free(&members);
    return trial;
}

Trial *programs_choose(Analysis *analysis, const Files *files, Programs *programs)
{
    Trial *trial = try_all_at_once(analysis, files, programs);
    if (trial != NULL) {
        return trial;
    }
    array_each (at, files) {
        Trial *next = is_candidate(analysis, files->items[at])
                          ? try_main_file(analysis, files->items[at], programs)
                          : NULL;
        if (next != NULL) {
            trial_free(trial);
            trial = next;
        }
    }
    if (programs->count > 1) {
        trial_free(trial);
        trial = trial_run(analysis, programs->items, programs->count, false);
    }
    return trial;
}
