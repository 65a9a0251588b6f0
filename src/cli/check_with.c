#include "cli/check_with.h"

#include "base/memory.h"
#include "cli/shell.h"
#include "project/signals.h"
#include "workspace/scratch.h"

#include <sys/wait.h>

/* FreeST colours its errors even for a pipe. */
static const char *skip_colour(const char *text)
{
    if (!has_prefix(text, "\033[")) {
        return text;
    }
    const char *end = text + 2 + strspn(text + 2, "0123456789;");
    return *end == 'm' ? end + 1 : text;
}

/* Without the scratch folder in front, a path names the user's own file. */
static void add_output(Diagnostics *errors, Buffer *output, const char *scratch_folder)
{
    Buffer line = {0};
    bool is_cut = output->count == SHELL_OUTPUT_LIMIT;
    buffer_add(output, "\n");
    const char *text = buffer_string(output);
    for (const char *end = text + output->count; text < end;) {
        if (skip_colour(text) != text) {
            text = skip_colour(text);
        } else if (has_prefix(text, scratch_folder)) {
            text += strlen(scratch_folder);
        } else if (strchr("\r\n", *text++) == NULL) {
            array_push(&line, text[-1]);
        } else if (line.count > 0) {
            diagnose_path(errors, SEVERITY_DETAIL, NULL, "%s", buffer_string(&line));
            line.count = 0;
        }
    }
    if (is_cut) {
        diagnose_path(errors, SEVERITY_DETAIL, NULL, "(the rest of its output is left out)");
    }
    array_free(&line);
}

static void add_failure(Diagnostics *errors, const char *path, const ShellResult *result,
                        bool is_edited)
{
    if (result->error != 0) {
        diagnose_path(errors, SEVERITY_ERROR, path, "cannot run the command of --check-with: %s",
                      strerror(result->error));
    } else {
        bool exited = WIFEXITED(result->status);
        diagnose_path(errors, SEVERITY_ERROR, path,
                      "the command of --check-with refuses this program %s (%s %d)",
                      is_edited ? "with its new kinds" : "as it stands",
                      exited ? "exit status" : "signal",
                      exited ? WEXITSTATUS(result->status) : WTERMSIG(result->status));
    }
}

static bool accepts(Judge *judge, Project *project, ChangedProgram program,
                    const Edits *const *edits, bool is_edited, Diagnostics *errors)
{
    const char *path = program.main->source->path;
    console_status(judge->console, "Asking the compiler: run %u", ++judge->runs);
    uint32_t known_errors = errors->errors;
    sigset_t mask = signals_postpone();
    Scratch scratch;
    int error = scratch_make(&scratch, project, program.main, program.language, edits);
    if (error != 0) {
        diagnose_path(errors, SEVERITY_ERROR, path,
                      "cannot copy this program to a temporary folder for --check-with: %s",
                      strerror(error));
    } else {
        ShellResult result = shell_run(judge->command, scratch.main);
        if (result.error != 0 || result.status != 0) {
            add_failure(errors, path, &result, is_edited);
            add_output(errors, &result.output, scratch.folder);
        }
        array_free(&result.output);
    }
    scratch_remove(&scratch);
    signals_resume(&mask);
    return errors->errors == known_errors;
}

/* `refused` is by group: the main file of the program that failed, or NULL. */
static void drop_refused(Outcome *outcome, const File *const *refused, Diagnostics *errors)
{
    uint32_t kept = 0;
    array_each (at, &outcome->rewrites) {
        Rewrite *rewrite = &outcome->rewrites.items[at];
        const File *main = refused[rewrite->group];
        if (main == NULL) {
            outcome->rewrites.items[kept++] = *rewrite;
            continue;
        }
        if (main != rewrite->file) {
            diagnose_path(errors, SEVERITY_ERROR, rewrite->file->source->path,
                          "this file is left alone, because %s did not pass --check-with",
                          main->source->path);
        }
        rewrite_free(rewrite);
    }
    outcome->rewrites.count = kept;
}

/* Returns the main file that failed in each group, or NULL. The caller frees the list. */
static const File **find_refused(Judge *judge, Project *project, const Outcome *outcome,
                                 Diagnostics *errors)
{
    const Edits **edits = memory_zeroed(project->files.count, sizeof *edits);
    const File **refused = memory_zeroed(project->files.count, sizeof *refused);
    array_each (at, &outcome->rewrites) {
        edits[outcome->rewrites.items[at].file->index] = &outcome->rewrites.items[at].edits;
    }
    array_each (at, &outcome->changed_programs) {
        ChangedProgram program = outcome->changed_programs.items[at];
        if (refused[program.group] == NULL &&
            !accepts(judge, project, program, edits, outcome->rewrites.count > 0, errors)) {
            refused[program.group] = program.main;
        }
    }
    free(edits);
    return refused;
}

void check_with(Judge *judge, Project *project, Outcome *outcome, Diagnostics *errors)
{
    const File **refused = find_refused(judge, project, outcome, errors);
    drop_refused(outcome, refused, errors);
    free(refused);
}

bool check_approves(Judge *judge, Project *project, const Outcome *tried, Diagnostics *refusal)
{
    uint32_t known_errors = refusal->errors;
    free(find_refused(judge, project, tried, refusal));
    return refusal->errors == known_errors;
}
