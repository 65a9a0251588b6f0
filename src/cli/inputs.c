/* From paths to the files that a run is asked about. */
#include "cli/run.h"
#include "git/history.h"
#include "git/index.h"
#include "project/path.h"
#include "project/read.h"
#include "project/walk.h"

#include <errno.h>
#include <sys/stat.h>
#include <unistd.h>

void inputs_start(Run *run, Project *project, bool from_index)
{
    project_init(project, (Environment){
                              .working_folder = run->git.working_folder,
                              .read = from_index ? index_read : NULL,
                              .reader = run->repository,
                              .settings = configuration_settings,
                              .configuration = &run->configuration,
                          });
}

void inputs_list_folder(Run *run, const char *folder, Strings *found, Diagnostics *errors)
{
    const Repository *repository = git_repository_of(&run->git, folder);
    if (repository != NULL && repository->failure == NULL) {
        git_list_files(&run->git, repository, folder, found, errors);
    } else {
        walk_folder(&(Walk){.arena = &run->arena, .errors = errors}, folder, found);
    }
    if (repository != NULL && repository->failure != NULL && errors != NULL) {
        diagnose_path(errors, SEVERITY_NOTE, NULL,
                      "the git repository cannot be opened (%s), so ignored files are taken too",
                      repository->failure);
    }
}

static const char *absolute(Run *run, const char *path)
{
    return path_join(&run->arena, run->git.working_folder, path);
}

static void ask_about(Run *run, const char *location, const char *shown)
{
    if (!configuration_excludes(&run->configuration, location, &run->diagnostics)) {
        project_file(&run->project, location, shown)->asked = true;
    }
}

static void gather_input(Run *run)
{
    const char *name = options_value(&run->options, OPTION_STDIN_FILENAME);
    const char *shown = name != NULL ? name : "<stdin>";
    const char *location = path_resolve_folder(&run->arena, absolute(run, shown));
    Buffer bytes = {0};
    int error = read_descriptor(STDIN_FILENO, &bytes);
    if (error != 0) {
        diagnose_path(&run->diagnostics, SEVERITY_ERROR, shown, "cannot read standard input: %s",
                      read_failure(error));
        array_free(&bytes);
        return;
    }
    run->input = project_add_text(&run->project, location, shown, &bytes);
    run->input->asked =
        name == NULL || !configuration_excludes(&run->configuration, location, &run->diagnostics);
}

/* Files are shown below the folder as the user wrote it. */
static void gather_folder(Run *run, const char *path)
{
    const char *folder = path_resolve(&run->arena, absolute(run, path));
    Strings found = {0};
    array_push(&run->folders, folder);
    inputs_list_folder(run, folder, &found, &run->diagnostics);
    array_sort(&found, compare_strings);
    array_each (at, &found) {
        const char *inside = path_inside(folder, found.items[at]);
        ask_about(run, found.items[at],
                  strcmp(path, ".") == 0 ? inside : path_join(&run->arena, path, inside));
    }
    array_free(&found);
}

static void gather_path(Run *run, const char *path)
{
    struct stat status;
    if (strcmp(path, "-") == 0) {
        gather_input(run);
    } else if (stat(path, &status) != 0) {
        diagnose_path(&run->diagnostics, SEVERITY_ERROR, path, "cannot read this: %s",
                      strerror(errno));
    } else if (!S_ISDIR(status.st_mode)) {
        ask_about(run, path_resolve_folder(&run->arena, absolute(run, path)), path);
    } else if (run_has(run, OPTION_EXPLAIN)) {
        diagnose_path(&run->diagnostics, SEVERITY_ERROR, path,
                      "--explain needs a file, and this is a folder");
    } else {
        gather_folder(run, path);
    }
}

/* A commit is of the whole index, so with no path every staged file counts, wherever we are. */
static void gather_staged(Run *run)
{
    Strings staged = {0};
    Strings limits = {0};
    index_list_staged(&run->git, run->repository, &staged, &run->diagnostics);
    array_each (at, &run->options.paths) {
        array_push(&limits, path_resolve(&run->arena, absolute(run, run->options.paths.items[at])));
    }
    array_each (at, &staged) {
        bool wanted = limits.count == 0;
        for (uint32_t limit = 0; limit < limits.count && !wanted; limit++) {
            wanted = path_inside(limits.items[limit], staged.items[at]) != NULL;
        }
        if (wanted) {
            ask_about(run, staged.items[at], NULL);
        }
    }
    array_free(&staged);
    array_free(&limits);
}

void inputs_limit_to_changes(Run *run, Project *project)
{
    const char *revision = options_value(&run->options, OPTION_SINCE);
    if (revision == NULL) {
        return;
    }
    History history;
    const char *failure = history_open(&history, run->repository, revision);
    if (failure != NULL) {
        diagnose_path(&run->diagnostics, SEVERITY_ERROR, NULL, "--since cannot use '%s': %s",
                      revision, failure);
    }
    array_each (at, &project->files) {
        File *file = project->files.items[at];
        if (failure == NULL && file->asked) {
            history_changes(&history, file->identity, file->source, &file->changes);
        }
        file->asked =
            file->asked && failure == NULL && (file->changes.count > 0 || !file->readable);
    }
    history_close(&history);
}

void inputs_gather(Run *run)
{
    if (run_has(run, OPTION_STAGED)) {
        gather_staged(run);
    } else if (run->options.paths.count == 0) {
        gather_path(run, ".");
    } else {
        array_each (at, &run->options.paths) {
            gather_path(run, run->options.paths.items[at]);
        }
    }
    inputs_limit_to_changes(run, &run->project);
}
