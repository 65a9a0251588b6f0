#include "analysis/programs.h"

#include "analysis/languages.h"
#include "analysis/listing.h"
#include "analysis/releases.h"
#include "analysis/sifting.h"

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
    array_free(&state->error_index);
    state->error_index = error_index_make(&state->errors);
}

/* The deepest import that has one of the errors, or NULL. */
static File *suspect_in(Analysis *analysis, Program program)
{
    Listing listing = {0};
    File *suspect = listing_search(analysis, &listing, program, has_error_in,
                                   &state_of(analysis, program.main)->error_index);
    array_free(&listing.files);
    return suspect != program.main ? suspect : NULL;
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

static bool blocks(const Analysis *analysis, const File *file, const void *context)
{
    (void)context;
    return state_of(analysis, file)->blocks;
}

/* Adds the program, and marks its files, but for those that the listing's last program had. */
static void cover(Analysis *analysis, Listing *listing, Programs *programs, Program program)
{
    array_push(programs, program);
    listing_move_to(analysis, listing, program);
    for (uint32_t at = listing->kept; at < listing->files.count; at++) {
        state_of(analysis, listing->files.items[at])->covered = true;
    }
}

static bool is_candidate(const Analysis *analysis, const File *file)
{
    const FileState *state = state_of(analysis, file);
    return state->leads_to_asked && !state->covered && !state->failed;
}

static Trial *run_grouped(Analysis *analysis, Programs *programs)
{
    programs_group(analysis, programs);
    return trial_run(analysis, programs->items, programs->count, false);
}

/* Marks the programs that a trial of them all, or a few more, shows to pass. Those that a release
 * cannot read go on to their next together. Takes the programs and the trial. */
static void find_passing(Analysis *analysis, Programs *programs, Trial *trial)
{
    while (trial != NULL) {
        Sifted *sifted = programs_sift(analysis, programs, trial, false);
        uint32_t kept = 0;
        array_each (at, programs) {
            Program program = programs->items[at];
            if (sifted[at].is_conclusive) {
                state_of(analysis, program.main)->passes = true;
                state_of(analysis, program.main)->attempt = program;
            } else if (sifted[at].is_known && sifted[at].verdict < FAILED_TO_KIND &&
                       program.others != 0) {
                programs->items[kept++] = program_in(program.main, program.others);
            }
        }
        free(sifted);
        trial_free(trial);
        programs->count = kept;
        trial = kept > 1 ? run_grouped(analysis, programs) : NULL;
    }
    programs->count = 0;
}

/* The usual case: every program is right in its first choice of dialect, and one trial shows it. */
static Trial *try_all_at_once(Analysis *analysis, const Files *files, Programs *programs)
{
    Listing listing = {0};
    array_each (at, files) {
        if (is_candidate(analysis, files->items[at])) {
            cover(analysis, &listing, programs, first_choice(analysis, files->items[at]));
        }
    }
    array_free(&listing.files);
    Trial *trial = programs->count > 1 ? run_grouped(analysis, programs) : NULL;
    if (trial != NULL && trial_is_conclusive(trial)) {
        return trial;
    }
    find_passing(analysis, programs, trial);
    array_each (at, files) {
        state_of(analysis, files->items[at])->covered = false;
    }
    return NULL;
}

/* Returns the trial of the program, if it passed. */
static Trial *try_alone(Analysis *analysis, Program *program)
{
    Trial *trial = program_try(analysis, program);
    if (trial->verdict == PASSED) {
        return trial;
    }
    record_failure(analysis, *program, trial);
    trial_free(trial);
    try_suspect(analysis, program->main, suspect_in(analysis, *program));
    return NULL;
}

/* Returns the trial of the last program that passed one of its own, if any. */
static Trial *try_in_turn(Analysis *analysis, const Files *files, Programs *programs)
{
    Listing listing = {0};
    Listing covering = {0};
    bool any_blocks = false;
    Trial *last = NULL;
    array_each (at, files) {
        FileState *state = state_of(analysis, files->items[at]);
        if (!is_candidate(analysis, files->items[at])) {
            continue;
        }
        Program program = state->passes ? state->attempt : first_choice(analysis, files->items[at]);
        state->blocked_by =
            any_blocks ? listing_search(analysis, &listing, program, blocks, NULL) : NULL;
        if (state->blocked_by != NULL) {
            continue;
        }
        Trial *trial = state->passes ? NULL : try_alone(analysis, &program);
        if (state->passes || trial != NULL) {
            cover(analysis, &covering, programs, program);
            trial_free(last);
            last = trial;
        }
        any_blocks |= state->blocked_by != NULL;
    }
    array_free(&listing.files);
    array_free(&covering.files);
    return last;
}

Trial *programs_choose(Analysis *analysis, const Files *files, Programs *programs)
{
    Trial *trial = try_all_at_once(analysis, files, programs);
    if (trial != NULL) {
        return trial;
    }
    trial = try_in_turn(analysis, files, programs);
    if (programs->count > 1 || (programs->count == 1 && trial == NULL)) {
        trial_free(trial);
        trial = run_grouped(analysis, programs);
    }
    return trial;
}
