#include "cli/work_copies.h"

#include "base/memory.h"
#include "cli/replacements.h"
#include "cli/request.h"
#include "project/path.h"
#include "rewrite/lines.h"
#include "workspace/changes.h"
#include "workspace/exclusion.h"

/* Writes the rewrites, and puts each new text in `texts`, by file. A group with a read-only file is
 * left out whole, so that the other groups can still be fixed. To be overtaken by another writer is
 * an error of the run. */
static void write_copies(const Project *project, const Outcome *outcome, Source **texts,
                         Diagnostics *failures, Diagnostics *errors)
{
    bool *refused = memory_zeroed(project->files.count, sizeof *refused);
    array_each (at, &outcome->rewrites) {
        const Rewrite *rewrite = &outcome->rewrites.items[at];
        refused[rewrite->group] |= is_read_only(rewrite->file->identity);
    }
    Replacements replacements = replacements_of(project, outcome, refused);
    Diagnostics said = {0};
    WriteResult result = replace_files(replacements.items, replacements.count, &said);
    diagnostics_append(failures, &said);
    if (result == WRITE_OVERTAKEN) {
        diagnostics_append(errors, &said);
    }
    diagnostics_free(&said);
    array_each (at, &outcome->rewrites) {
        const Rewrite *rewrite = &outcome->rewrites.items[at];
        if (result == WRITE_DONE && !refused[rewrite->group]) {
            texts[rewrite->file->index] = rewrite->after;
        } else {
            diagnose_path(failures, SEVERITY_ERROR, rewrite->file->source->path, "%s",
                          is_read_only(rewrite->file->identity)
                              ? "it is read-only"
                              : "a file that must change with it could not be written");
        }
    }
    array_free(&replacements);
    free(refused);
}

/* The copy of a staged file, or NULL if the disk has a link on the way to it. */
static File *copy_of(Project *project, const File *staged)
{
    return strcmp(path_resolve(&project->arena, staged->location), staged->location) == 0
               ? project_file(project, staged->location, staged->source->path)
               : NULL;
}

/* `written` is the copy's new text, or NULL if it has none. */
static void note_unfixed(const Rewrite *staged, const File *copy, Source *written,
                         const Diagnostics *failures, Diagnostics *notes)
{
    if (copy != NULL && lines_have_fix(written != NULL ? written : copy->source,
                                       staged->file->source, staged->after, &staged->edits)) {
        return;
    }
    const Diagnostic *error =
        copy != NULL ? diagnostics_first_error(failures, copy->source->path) : NULL;
    const char *why = copy == NULL    ? "it is a symbolic link"
                      : error != NULL ? error->message
                                      : "there are unstaged edits; see 'git diff'";
    diagnose_path(notes, SEVERITY_NOTE, staged->file->source->path,
                  "the staged text is fixed, but the copy in the work tree %s: %s",
                  written != NULL ? "is fixed differently" : "is left alone", why);
    diagnostics_insist(notes);
}

/* The errors of --check-with and of a race are the run's, and so outlive the project of the copies.
 */
static void keep_paths(Diagnostics *diagnostics, uint32_t first, Arena *arena)
{
    for (uint32_t at = first; at < diagnostics->list.count; at++) {
        const char **path = &diagnostics->list.items[at].path;
        *path = *path != NULL ? arena_string(arena, *path) : NULL;
    }
}

void fix_work_copies(Run *run)
{
    const Outcome *staged = &run->outcome;
    Project project;
    Outcome outcome = {0};
    Diagnostics failures = {0};
    workspace_start_project(&run->workspace, &project, NULL);
    File **copies = memory_zeroed(staged->rewrites.count, sizeof *copies);
    array_each (at, &staged->rewrites) {
        copies[at] = copy_of(&project, staged->rewrites.items[at].file);
        if (copies[at] != NULL) {
            copies[at]->asked = !file_has_skip_comment(&project, copies[at]);
        }
    }
    if (run_has(run, OPTION_SINCE)) {
        changes_limit(&project, &run->workspace.git, run->repository,
                      options_value(&run->options, OPTION_SINCE), &failures);
    }
    uint32_t first = run->diagnostics.list.count;
    run_analysis(run, &project, &outcome);
    diagnostics_append(&failures, &outcome.diagnostics);
    Source **texts = memory_zeroed(project.files.count, sizeof *texts);
    write_copies(&project, &outcome, texts, &failures, &run->diagnostics);
    keep_paths(&run->diagnostics, first, &run->project.arena);
    array_each (at, &staged->rewrites) {
        note_unfixed(&staged->rewrites.items[at], copies[at],
                     copies[at] != NULL ? texts[copies[at]->index] : NULL, &failures,
                     &run->diagnostics);
    }
    free(texts);
    free(copies);
    diagnostics_free(&failures);
    outcome_free(&outcome);
    project_free(&project);
}
