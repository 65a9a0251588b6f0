#include "cli/apply.h"

#include "cli/replacements.h"
#include "cli/work_copies.h"
#include "git/index.h"
#include "project/signals.h"

static bool write_files(Run *run)
{
    Replacements replacements = replacements_of(&run->project, &run->outcome, NULL);
    WriteResult result = replace_files(replacements.items, replacements.count, &run->diagnostics);
    array_free(&replacements);
    return result == WRITE_DONE;
}

/* The text always comes out, changed or not: an editor will replace its buffer with it. */
static void write_input(Run *run)
{
    const Source *text =
        run->outcome.rewrites.count > 0 ? run->outcome.rewrites.items[0].after : run->input->source;
    output_verbatim(&run->console.out.output, text->text, text->length);
}

/* Git looks for changes before it runs the hook, and would record an empty commit. */
static void stop_empty_commit(const Repository *repository, Diagnostics *diagnostics)
{
    if (index_commits_nothing(repository)) {
        diagnose_path(
            diagnostics, repository->is_committing ? SEVERITY_ERROR : SEVERITY_NOTE, NULL,
            "the fix undoes all that was staged, so there is nothing to commit%s",
            repository->is_committing ? "; if this is --amend or --allow-empty, run it again" : "");
    }
}

/* Signals wait from the index's fix until that of the work tree. If one has come, the notes are
 * shown before it ends the run. */
static bool write_staged(Run *run)
{
    if (run->repository->index_is_temporary) {
        diagnose_path(&run->diagnostics, SEVERITY_NOTE, NULL,
                      "nothing is fixed under 'git commit PATH', where a fix would reach the "
                      "commit but not the index; "
                      "use 'git add' and a plain 'git commit'");
        return false;
    }
    Replacements replacements = replacements_of(&run->project, &run->outcome, NULL);
    sigset_t mask = signals_postpone();
    bool staged =
        index_replace(run->repository, replacements.items, replacements.count, &run->diagnostics);
    array_free(&replacements);
    if (staged) {
        fix_work_copies(run);
        stop_empty_commit(run->repository, &run->diagnostics);
    }
    if (signals_waiting()) {
        report_diagnostics(&run->console.err.output, &run->diagnostics, false, false);
        console_flush(&run->console);
    }
    signals_resume(&mask);
    return staged;
}

void apply_rewrites(Run *run)
{
    if (run->input != NULL) {
        write_input(run);
        run->written = true;
    } else if (run->outcome.rewrites.count > 0) {
        run->written = run_has(run, OPTION_STAGED) ? write_staged(run) : write_files(run);
    }
}
