#include "analysis/failures.h"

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

/* The errors of a file that was not asked for are not this run's, but they do limit it. */
static void report_failure(Analysis *analysis, const File *file)
{
    Diagnostics *out = &analysis->outcome->diagnostics;
    const FileState *state = state_of(analysis, file);
    const FileState *failed = state->failed ? state : state_of(analysis, state->blocked_by);
    const Diagnostics *errors = &failed->errors;
    const char *path = file->source->path;
    const Diagnostic *error = diagnostics_first_error(errors, NULL);
    if (!file->asked) {
        diagnose_path(out, SEVERITY_NOTE, path,
                      "this importer has errors, so it could not be consulted");
        if (error->span.source != NULL) {
            diagnose(out, SEVERITY_DETAIL, error->span, "%s", error->message);
        }
        return;
    }
    uint32_t first = out->list.count;
    diagnostics_append(out, errors);
    advise_library(analysis, first, failed->attempt.dialect);
    analysis->outcome->files_read_as[state->attempt.dialect] += state->parsed;
    if (diagnostics_first_error(errors, path) == NULL) {
        diagnose_path(out, SEVERITY_ERROR, path,
                      "this file is left alone, because it depends on %s, which has errors",
                      error->path);
        diagnostics_blame(out, error->path);
    }
}

void report_failures(Analysis *analysis, const Files *files, bool any_passed)
{
    array_each (at, files) {
        const File *file = files->items[at];
        const FileState *state = state_of(analysis, file);
        if (state->leads_to_asked && !state->covered && (file->asked || any_passed)) {
            report_failure(analysis, file);
        }
    }
}

void report_disagreement(Analysis *analysis, const Trial *trial)
{
    array_each (at, &trial->readings) {
        const File *file = trial->readings.items[at].file;
        if (file->asked &&
            diagnostics_first_error(&trial->diagnostics, file->source->path) == NULL) {
            diagnose_path(&analysis->outcome->diagnostics, SEVERITY_ERROR, file->source->path,
                          "this file is left alone, because programs that share a module disagree "
                          "about its kinds");
        }
    }
}
