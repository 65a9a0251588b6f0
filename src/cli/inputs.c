/* From paths to the files that a run is asked about. */
#include "cli/changes.h"
#include "cli/run.h"
#include "git/index.h"
#include "git/sparse.h"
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
                              .read_absent = sparse_read,
                              .absent_reader = &run->git,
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
    const char *shown = name != NULL ? name : STDIN_NAME;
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

/* What is in a folder is shown below it as the user wrote it. */
static const char *shown_below(Arena *arena, const char *written, const char *inside)
{
    if (*inside == '\0') {
        return written;
    }
    return strcmp(written, ".") == 0 ? inside : path_join(arena, written, inside);
}

static void gather_folder(Run *run, const char *path)
{
    const char *folder = path_resolve(&run->arena, absolute(run, path));
    Strings found = {0};
    array_push(&run->folders, folder);
    uint32_t first_problem = run->diagnostics.list.count;
    inputs_list_folder(run, folder, &found, &run->diagnostics);
    for (uint32_t at = first_problem; at < run->diagnostics.list.count; at++) {
        Diagnostic *problem = &run->diagnostics.list.items[at];
        if (problem->path != NULL) {
            problem->path = shown_below(&run->arena, path, path_inside(folder, problem->path));
        }
    }
    array_sort(&found, compare_strings);
    array_each (at, &found) {
        ask_about(run, found.items[at],
                  shown_below(&run->arena, path, path_inside(folder, found.items[at])));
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

const char *inputs_staged_path(Git *git, const Repository *repository, const char *path,
                               Diagnostics *errors)
{
    Arena *arena = &git->arena;
    const char *resolved = path_resolve(arena, path_join(arena, git->working_folder, path));
    const char *root = git_root_of(git, resolved);
    if (root == NULL || strcmp(root, repository->root) != 0) {
        diagnose_path(errors, SEVERITY_ERROR, path,
                      "this is not part of the git repository at %s, so it cannot be staged there",
                      repository->root);
    } else if (access(resolved, F_OK) != 0 && !index_knows(git, repository, resolved)) {
        diagnose_path(errors, SEVERITY_ERROR, path,
                      "there is no such file or folder, on the disk or in git");
    }
    return resolved;
}

/* A commit is of the whole index, so with no path every staged file counts, wherever we are. */
static void gather_staged(Run *run)
{
    Strings staged = {0};
    Strings limits = {0};
    index_list_staged(&run->git, run->repository, &staged, &run->diagnostics);
    array_each (at, &run->options.paths) {
        array_push(&limits, inputs_staged_path(&run->git, run->repository,
                                               run->options.paths.items[at], &run->diagnostics));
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
    if (run_has(run, OPTION_SINCE)) {
        changes_limit(&run->project, &run->git, run->repository,
                      options_value(&run->options, OPTION_SINCE), &run->diagnostics);
    }
}
