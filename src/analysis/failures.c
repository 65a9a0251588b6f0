#include "analysis/failures.h"

#include "analysis/listing.h"

#define DISAGREEMENT "programs that share a module disagree about its kinds"

/* Once in a run, at the first error from `first` on that it might help with. */
static void advise_library(Analysis *analysis, uint32_t first, Dialect dialect)
{
    Diagnostics *out = &analysis->outcome->diagnostics;
    for (uint32_t at = first; at < out->list.count && !analysis->advised_library; at++) {
        if (out->list.items[at].doubts_library && language_of(dialect)->library_changes) {
            diagnose_path(out, SEVERITY_DETAIL, out->list.items[at].path,
                          "if your compiler accepts this, its Prelude is not the one built in for "
                          "FreeST %s; give the folder of its Prelude.fst to --library",
                          RELEASES[dialect].name);
            diagnostics_attach(out, at);
            analysis->advised_library = true;
        }
    }
}

/* Counts a file whose program is at fault, and returns whether its settings skip it. */
static bool count_broken(Analysis *analysis, const File *file)
{
    Outcome *outcome = analysis->outcome;
    ++*(file->settings->skips_broken ? &outcome->files_skipped : &outcome->files_broken);
    return file->settings->skips_broken;
}

static bool is_hindered(const Analysis *analysis, const File *file, const void *language)
{
    (void)analysis;
    return file_is_hindered(file, *(const LanguageId *)language);
}

/* Errors come in the order of the stages that find them, so the note is of the topmost. */
static void note_skipped(Diagnostics *out, const File *file, const Diagnostics *errors,
                         const ErrorIndex *index, const char *why_else)
{
    const char *path = file->source->path;
    const Diagnostic *error = error_index_find(index, path);
    if (error != NULL) {
        diagnose_path(out, SEVERITY_NOTE, path, "skipped as broken: %s", error->message);
        array_last(&out->list).span = error->span;
        return;
    }
    error = error_index_find(index, diagnostics_first_error(errors, NULL)->path);
    Buffer place = {0};
    buffer_add(&place, error->path);
    if (error->span.source != NULL) {
        Position position = source_position(error->span.source, error->span.start);
        buffer_format(&place, ":%u:%u", position.line, position.column);
    }
    diagnose_path(out, SEVERITY_NOTE, path, "skipped, because %s: %s: %s", why_else,
                  buffer_string(&place), error->message);
    diagnostics_blame(out, error->path);
    array_free(&place);
}

/* The errors of a file that was not asked for are not this run's, but they do limit it. */
static void report_failure(Analysis *analysis, Listing *listing, File *file)
{
    Diagnostics *out = &analysis->outcome->diagnostics;
    FileState *state = state_of(analysis, file);
    FileState *failed = state->failed ? state : state_of(analysis, state->blocked_by);
    const Diagnostics *errors = &failed->errors;
    const char *path = file->source->path;
    const Diagnostic *error = diagnostics_first_error(errors, NULL);
    if (!file->asked) {
        diagnose_path(out, SEVERITY_NOTE, path,
                      "this importer has errors, so it could not be consulted");
        diagnostics_limit_program(out);
        if (error->span.source != NULL) {
            diagnose(out, SEVERITY_DETAIL, error->span, "%s", error->message);
        }
        return;
    }
    analysis->outcome->files_read_as[state->attempt.dialect] += state->parsed;
    Program program = {.main = file, .dialect = failed->attempt.dialect};
    LanguageId language = DIALECT_LANGUAGES[program.dialect];
    if (listing_search(analysis, listing, program, is_hindered, &language) == NULL &&
        count_broken(analysis, file)) {
        note_skipped(out, file, errors, &failed->error_index, "it depends on a broken file");
        return;
    }
    if (!failed->has_shown_errors) {
        uint32_t first = out->list.count;
        diagnostics_append(out, errors);
        advise_library(analysis, first, program.dialect);
        failed->has_shown_errors = true;
    }
    if (error_index_find(&failed->error_index, path) == NULL) {
        diagnose_path(out, SEVERITY_ERROR, path,
                      "this file is left alone, because it depends on %s, which has errors",
                      error->path);
        diagnostics_blame(out, error->path);
    }
}

void report_failures(Analysis *analysis, const Files *files, bool any_passed)
{
    Listing listing = {0};
    array_each (at, files) {
        File *file = files->items[at];
        const FileState *state = state_of(analysis, file);
        if (state->leads_to_asked && !state->covered && (file->asked || any_passed)) {
            report_failure(analysis, &listing, file);
        }
    }
    array_free(&listing.files);
}

void report_disagreement(Analysis *analysis, const Trial *trial)
{
    Diagnostics *out = &analysis->outcome->diagnostics;
    Files asked = {0};
    bool skips_all = true;
    analysis->visit++;
    array_each (at, &trial->readings) {
        File *file = trial->readings.items[at].file;
        if (file->asked && state_of(analysis, file)->visit != analysis->visit) {
            state_of(analysis, file)->visit = analysis->visit;
            array_push(&asked, file);
            skips_all &= count_broken(analysis, file);
        }
    }
    if (!skips_all || asked.count == 0) {
        diagnostics_append(out, &trial->diagnostics);
    }
    ErrorIndex index = error_index_make(&trial->diagnostics);
    array_each (at, &asked) {
        const File *file = asked.items[at];
        if (file->settings->skips_broken) {
            note_skipped(out, file, &trial->diagnostics, &index, DISAGREEMENT);
        } else if (error_index_find(&index, file->source->path) == NULL) {
            diagnose_path(out, SEVERITY_ERROR, file->source->path,
                          "this file is left alone, because " DISAGREEMENT);
        }
    }
    array_free(&index);
    array_free(&asked);
}
