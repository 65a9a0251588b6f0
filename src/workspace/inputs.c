/* From paths to the files that a run is asked about. */
#include "git/index.h"
#include "git/locate.h"
#include "project/path.h"
#include "workspace/exclusion.h"

#include <errno.h>
#include <sys/stat.h>
#include <unistd.h>

static const char *absolute(Workspace *workspace, const char *path)
{
    return path_join(&workspace->arena, workspace->git.working_folder, path);
}

/* A file that a pattern excludes need not even be read. */
static void ask_about(Workspace *workspace, Project *project, const char *location,
                      const char *shown, Diagnostics *errors)
{
    if (!configuration_excludes(&workspace->configuration, location, errors)) {
        File *file = project_file(project, location, shown);
        file->asked = !file_has_skip_comment(project, file);
    }
}

File *workspace_ask_text(Workspace *workspace, Project *project, const char *path, Buffer *bytes,
                         Diagnostics *errors)
{
    const char *shown = path != NULL ? path : STDIN_NAME;
    const char *location = path_resolve_folder(&workspace->arena, absolute(workspace, shown));
    File *file = project_add_text(project, location, shown, bytes);
    file->asked = workspace_exclusion(workspace, project, file, errors) == NOT_EXCLUDED;
    return file;
}

/* What is in a folder is shown below it as the user wrote it. */
static const char *shown_below(Arena *arena, const char *written, const char *inside)
{
    if (*inside == '\0') {
        return written;
    }
    return strcmp(written, ".") == 0 ? inside : path_join(arena, written, inside);
}

static void ask_folder(Workspace *workspace, Project *project, const char *path,
                       Diagnostics *errors)
{
    const char *folder = path_resolve(&workspace->arena, absolute(workspace, path));
    Strings found = {0};
    array_push(&workspace->folders, folder);
    uint32_t first_problem = errors->list.count;
    workspace_list_folder(workspace, folder, &found, NULL, errors);
    for (uint32_t at = first_problem; at < errors->list.count; at++) {
        Diagnostic *problem = &errors->list.items[at];
        if (problem->path != NULL) {
            problem->path =
                shown_below(&workspace->arena, path, path_inside(folder, problem->path));
        }
    }
    array_sort(&found, compare_strings);
    array_each (at, &found) {
        ask_about(workspace, project, found.items[at],
                  shown_below(&workspace->arena, path, path_inside(folder, found.items[at])),
                  errors);
    }
    array_free(&found);
}

void workspace_ask_path(Workspace *workspace, Project *project, const char *path,
                        Diagnostics *errors)
{
    struct stat status;
    if (stat(path, &status) != 0) {
        diagnose_path(errors, SEVERITY_ERROR, path, "cannot read this: %s", strerror(errno));
    } else if (S_ISDIR(status.st_mode)) {
        ask_folder(workspace, project, path, errors);
    } else {
        ask_about(workspace, project,
                  path_resolve_folder(&workspace->arena, absolute(workspace, path)), path, errors);
    }
}

const char *staged_path(Git *git, const Repository *repository, const char *path,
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
void workspace_ask_staged(Workspace *workspace, Project *project, Repository *repository,
                          const Strings *paths, Diagnostics *errors)
{
    Strings staged = {0};
    Names limits = {0};
    index_list_staged(&workspace->git, repository, &staged, errors);
    array_each (at, paths) {
        const char *limit = staged_path(&workspace->git, repository, paths->items[at], errors);
        names_add(&limits, limit, strlen(limit));
    }
    array_each (at, &staged) {
        const char *path = staged.items[at];
        bool wanted = paths->count == 0;
        for (size_t length = strlen(path); length > 0 && !wanted; length--) {
            wanted = (path[length] == '/' || path[length] == '\0' || length == 1) &&
                     names_find(&limits, path, length, &(Name){0});
        }
        if (wanted) {
            ask_about(workspace, project, staged.items[at], NULL, errors);
        }
    }
    array_free(&staged);
    names_free(&limits);
}
