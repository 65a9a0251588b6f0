#include "workspace/workspace.h"

#include "git/index.h"
#include "git/open.h"
#include "git/sparse.h"
#include "git/work_tree.h"
#include "project/walk.h"

bool workspace_open(Workspace *workspace, const char *folder, Overrides overrides,
                    Diagnostics *errors)
{
    *workspace = (Workspace){0};
    uint32_t known_errors = errors->errors;
    workspace->git.working_folder = arena_string(&workspace->arena, folder);
    configuration_init(&workspace->configuration, overrides, &workspace->git, errors);
    return errors->errors == known_errors;
}

void workspace_close(Workspace *workspace)
{
    configuration_free(&workspace->configuration);
    array_free(&workspace->git.places_seen);
    git_stop(&workspace->git);
    array_free(&workspace->folders);
    arena_free(&workspace->arena);
}

void workspace_start_project(Workspace *workspace, Project *project, Repository *staged_in)
{
    project_init(project, (Environment){
                              .working_folder = workspace->git.working_folder,
                              .read = staged_in != NULL ? index_read : NULL,
                              .reader = staged_in,
                              .resolve = staged_in != NULL ? index_resolve : NULL,
                              .read_absent = sparse_read,
                              .absent_reader = &workspace->git,
                              .settings = configuration_settings,
                              .configuration = &workspace->configuration,
                          });
}

void workspace_list_folder(Workspace *workspace, const char *folder, Strings *found,
                           Strings *others, Diagnostics *errors)
{
    const Repository *repository = git_repository_of(&workspace->git, folder);
    if (repository != NULL && repository->failure == NULL) {
        git_list_files(&workspace->git, repository, folder, found, others, errors);
    } else {
        walk_folder(&(Walk){.arena = &workspace->arena,
                            .entered = &workspace->git.places_seen,
                            .errors = errors,
                            .others = others},
                    folder, found);
    }
    if (repository != NULL && repository->failure != NULL && errors != NULL) {
        diagnose_path(errors, SEVERITY_NOTE, NULL,
                      "the git repository cannot be opened (%s), so ignored files are taken too",
                      repository->failure);
    }
}
