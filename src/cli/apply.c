/* --write */
#include "base/memory.h"
#include "cli/run.h"
#include "git/index.h"

static Replacement *replacements_of(const Outcome *outcome)
{
    Replacement *replacements = memory_zeroed(outcome->rewrites.count, sizeof *replacements);
    array_each (at, &outcome->rewrites) {
        const Rewrite *rewrite = &outcome->rewrites.items[at];
        replacements[at] =
            (Replacement){rewrite->file->identity, rewrite->file->source, rewrite->after};
    }
    return replacements;
}

static bool write_files(const Outcome *outcome, Diagnostics *errors)
{
    Replacement *replacements = replacements_of(outcome);
    bool written = replace_files(replacements, outcome->rewrites.count, errors);
    free(replacements);
    return written;
}

/* The text always comes out, changed or not: an editor will replace its buffer with it. */
static void write_input(Run *run)
{
    const Source *text =
        run->outcome.rewrites.count > 0 ? run->outcome.rewrites.items[0].after : run->input->source;
    output_verbatim(&run->console.out.output, text->text, text->length);
}

/* The work tree under --staged */

/* A group with a read-only file is left out whole, so that the other groups can still be fixed. */
static uint32_t writable_replacements(const Outcome *outcome, Replacement *replacements,
                                      bool *fixed)
{
    bool *refused = memory_zeroed(outcome->rewrites.count, sizeof *refused);
    array_each (at, &outcome->rewrites) {
        refused[outcome->rewrites.items[at].group] |= is_read_only(replacements[at].path);
    }
    uint32_t count = 0;
    array_each (at, &outcome->rewrites) {
        const Rewrite *rewrite = &outcome->rewrites.items[at];
        fixed[rewrite->file->index] = !refused[rewrite->group];
        if (!refused[rewrite->group]) {
            replacements[count++] = replacements[at];
        }
    }
    free(refused);
    return count;
}

static const char *why_not_fixed(const File *file, const Outcome *outcome,
                                 const Diagnostics *failures)
{
    const Diagnostics *lists[] = {&outcome->diagnostics, failures};
    for (size_t list = 0; list < COUNT_OF(lists); list++) {
        array_each (at, &lists[list]->list) {
            const Diagnostic *diagnostic = &lists[list]->list.items[at];
            if (diagnostic->severity == SEVERITY_ERROR && diagnostic->path == file->source->path) {
                return diagnostic->message;
            }
        }
    }
    return NULL;
}

static void write_work_tree(Run *run, const Project *project, const Outcome *outcome)
{
    Diagnostics failures = {0};
    Replacement *replacements = replacements_of(outcome);
    bool *fixed = memory_zeroed(project->files.count, sizeof *fixed);
    bool written =
        replace_files(replacements, writable_replacements(outcome, replacements, fixed), &failures);
    array_each (at, &outcome->rewrites) {
        const File *file = outcome->rewrites.items[at].file;
        if (!written || !fixed[file->index]) {
            diagnose_path(&failures, SEVERITY_ERROR, file->source->path, "%s",
                          is_read_only(file->identity)
                              ? "it is read-only"
                              : "a file that must change with it could not be written");
        }
    }
    array_each (at, &project->files) {
        const File *file = project->files.items[at];
        const char *why = file->asked ? why_not_fixed(file, outcome, &failures) : NULL;
        if (why != NULL) {
            diagnose_path(
                &run->diagnostics, SEVERITY_NOTE, arena_string(&run->arena, file->source->path),
                "the staged text is fixed, but the copy in the work tree is left alone: %s", why);
        }
    }
    free(fixed);
    free(replacements);
    diagnostics_free(&failures);
}

/* The copies on disk are other bytes, under partial staging or autocrlf, so they get an analysis
 * of their own. Nothing passes between the two, so unstaged work stays unstaged. */
static void fix_work_tree(Run *run)
{
    Project project;
    Outcome outcome = {0};
    inputs_start(run, &project, false);
    array_each (at, &run->outcome.rewrites) {
        const File *staged = run->outcome.rewrites.items[at].file;
        project_file(&project, staged->location, staged->source->path)->asked = true;
    }
    inputs_limit_to_changes(run, &project);
    run_analysis(run, &project, &outcome);
    write_work_tree(run, &project, &outcome);
    outcome_free(&outcome);
    project_free(&project);
}

static bool write_staged(Run *run)
{
    if (run->repository->index_is_temporary) {
        diagnose_path(&run->diagnostics, SEVERITY_NOTE, NULL,
                      "nothing is fixed under 'git commit PATH', where a fix would reach the "
                      "commit but not the index; "
                      "use 'git add' and a plain 'git commit'");
        return false;
    }
    Replacement *replacements = replacements_of(&run->outcome);
    bool staged = index_replace(run->repository, replacements, run->outcome.rewrites.count,
                                &run->diagnostics);
    free(replacements);
    if (staged) {
        fix_work_tree(run);
    }
    return staged;
}

void apply_rewrites(Run *run)
{
    if (run->input != NULL) {
        write_input(run);
        run->written = true;
    } else if (run->outcome.rewrites.count > 0) {
        run->written = run_has(run, OPTION_STAGED) ? write_staged(run)
                                                   : write_files(&run->outcome, &run->diagnostics);
    }
}
