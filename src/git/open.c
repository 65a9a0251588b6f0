#include "git/open.h"

#include "git/failure.h"
#include "git/locate.h"
#include "git/ownership.h"
#include "project/path.h"

#include <git2.h>
#include <git2/sys/repository.h>

/* Git's variables are read here, and not by GIT_REPOSITORY_OPEN_FROM_ENV, which fails when
 * GIT_WORK_TREE is set, and silently gives an empty index when GIT_INDEX_FILE is relative to
 * another folder. */
static const char *variable(Git *git, const Repository *repository, const char *name)
{
    return repository->is_current ? git_environment_path(git, name, repository->root) : NULL;
}

/* The work tree is taken to be the folder that holds .git. This says why git would not agree. */
static const char *check_layout(Git *git, const Repository *repository)
{
    Arena *arena = &git->arena;
    const char *common = variable(git, repository, "GIT_COMMON_DIR");
    if (common != NULL && strcmp(common, repository->common_folder) != 0) {
        return "GIT_COMMON_DIR is not supported";
    }
    if (variable(git, repository, "GIT_WORK_TREE") != NULL ||
        strcmp(repository->git_folder, repository->common_folder) != 0) {
        return NULL;
    }
    const GitSetting *tree = config_find(&repository->config, "core.worktree");
    if (tree != NULL && tree->scope == SCOPE_REPOSITORY && tree->value != NULL &&
        strcmp(path_resolve(arena, path_join(arena, repository->git_folder, tree->value)),
               repository->root) != 0) {
        return "core.worktree puts its work tree elsewhere; set GIT_WORK_TREE to that folder";
    }
    const GitSetting *bare = config_find(&repository->config, "core.bare");
    return bare != NULL && bare->scope == SCOPE_REPOSITORY &&
                   config_is_true(&repository->config, "core.bare")
               ? "core.bare says that it has no work tree"
               : NULL;
}

static int open_objects(Git *git, Repository *repository)
{
    Arena *arena = &git->arena;
    const char *named = variable(git, repository, "GIT_OBJECT_DIRECTORY");
    repository->objects_folder =
        named != NULL ? named : path_join(arena, repository->common_folder, "objects");
    git_odb *objects = NULL;
    int error = git_odb_open(&objects, repository->objects_folder);
    const char *list = repository->is_current ? getenv("GIT_ALTERNATE_OBJECT_DIRECTORIES") : NULL;
    while (error == 0 && list != NULL && *list != '\0') {
        error = git_odb_add_disk_alternate(
            objects, path_join(arena, repository->root, path_list_next(arena, &list)));
    }
    if (error == 0) {
        error = git_repository_set_odb(repository->handle, objects);
    }
    git_odb_free(objects);
    return error;
}

/* libgit2 1.5 leaks the path if it is given the one that it has already. */
static int set_work_tree(Git *git, const Repository *repository)
{
    const char *found = git_repository_workdir(repository->handle);
    return found != NULL && strcmp(path_resolve(&git->arena, found), repository->root) == 0
               ? 0
               : git_repository_set_workdir(repository->handle, repository->root, false);
}

static const char *open_handle(Git *git, Repository *repository)
{
    if (git_repository_open_ext(&repository->handle, repository->git_folder,
                                GIT_REPOSITORY_OPEN_NO_SEARCH, NULL) == 0 &&
        set_work_tree(git, repository) == 0 && open_objects(git, repository) == 0) {
        return NULL;
    }
    bool is_unsupported = strstr(git_last_failure(), "extension") != NULL;
    const char *failure =
        arena_format(&git->arena, "%s%s", git_last_failure(),
                     is_unsupported ? "; libgit2 supports neither SHA-256 nor reftable" : "");
    git_repository_free(repository->handle);
    repository->handle = NULL;
    return failure;
}

/* Without GIT_INDEX_FILE, `git commit -a` and `git commit PATH` would show the wrong index. */
static const char *open_index(Git *git, Repository *repository)
{
    Arena *arena = &git->arena;
    const char *path = variable(git, repository, "GIT_INDEX_FILE");
    repository->is_committing = path != NULL;
    path = path != NULL ? path
                        : path_resolve(arena, path_join(arena, repository->git_folder, "index"));
    repository->index_is_temporary = has_prefix(path_base_name(path), "next-index");
    if (git_index_open(&repository->index, path) == 0 &&
        git_repository_set_index(repository->handle, repository->index) == 0) {
        return NULL;
    }
    return arena_format(arena,
                        "%s; libgit2 reads no split or sparse index, nor one with index.skipHash",
                        git_last_failure());
}

static const char *open_repository(Git *git, Repository *repository)
{
    git_start(git);
    const char *failure = config_load(&repository->config, &git->arena, repository->git_folder,
                                      repository->common_folder);
    if (failure == NULL && !git_trusts(&git->arena, repository)) {
        failure = "it is not owned by this user, nor listed in safe.directory";
    }
    failure = failure != NULL ? failure : check_layout(git, repository);
    failure = failure != NULL ? failure : open_handle(git, repository);
    return failure != NULL ? failure : open_index(git, repository);
}

Repository *git_repository_of(Git *git, const char *folder)
{
    Repository *repository = git_locate(git, folder);
    if (repository != NULL && !repository->opened) {
        repository->opened = true;
        repository->failure = open_repository(git, repository);
    }
    return repository;
}
