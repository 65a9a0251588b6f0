#include "git/repository.h"

#include "project/path.h"

#include <git2.h>
#include <git2/sys/repository.h>
#include <sys/stat.h>
#include <unistd.h>

void git_start(Git *git)
{
    if (!git->started) {
        static const char *EXTENSIONS[] = {"worktreeconfig", "partialclone", "preciousobjects"};
        git->started = true;
        git_libgit2_init();
        git_libgit2_opts(GIT_OPT_SET_EXTENSIONS, EXTENSIONS, COUNT_OF(EXTENSIONS));
    }
}

void git_stop(Git *git)
{
    array_each (at, &git->opened) {
        git_index_free(git->opened.items[at]->index);
        git_repository_free(git->opened.items[at]->handle);
    }
    array_free(&git->opened);
    arena_free(&git->arena);
    if (git->started) {
        git_libgit2_shutdown();
    }
}

const char *git_last_failure(void)
{
    const git_error *error = git_error_last();
    return error != NULL ? error->message : "libgit2 gave no reason";
}

/* A path in the environment, made absolute, or NULL. */
static const char *environment_path(Git *git, const char *name, const char *base)
{
    const char *value = getenv(name);
    return value != NULL && *value != '\0'
               ? path_resolve(&git->arena, path_join(&git->arena, base, value))
               : NULL;
}

/* The work tree that git's variables speak of. With GIT_DIR alone, git takes it to be the working
 * folder; but a hook that has changed folder still means the tree that it is in. */
static const char *environment_root(Git *git)
{
    const char *root = environment_path(git, "GIT_WORK_TREE", git->working_folder);
    root = root != NULL ? root : path_find_upward(&git->arena, git->working_folder, ".git");
    return root == NULL && getenv("GIT_DIR") != NULL ? git->working_folder : root;
}

const char *git_root_of(Git *git, const char *folder)
{
    const char *nearest = path_find_upward(&git->arena, folder, ".git");
    const char *named =
        getenv("GIT_DIR") != NULL || getenv("GIT_WORK_TREE") != NULL ? environment_root(git) : NULL;
    bool is_named = named != NULL && path_inside(named, folder) != NULL &&
                    (nearest == NULL || path_inside(nearest, named) != NULL);
    return is_named ? named : nearest;
}

static bool has_work_tree(Git *git, const Repository *repository)
{
    const char *found = git_repository_workdir(repository->handle);
    return found != NULL && strcmp(path_resolve(&git->arena, found), repository->root) == 0;
}

/* The variables are read here, and not by GIT_REPOSITORY_OPEN_FROM_ENV, which fails when
 * GIT_WORK_TREE is set, and silently gives an empty index when GIT_INDEX_FILE is relative to
 * another folder. Without them, `git commit -a` and `git commit PATH` would show the wrong index.
 */
static int open_as_git_would(Git *git, Repository *repository)
{
    const char *git_folder = environment_path(git, "GIT_DIR", git->working_folder);
    if (git_folder != NULL && access(git_folder, F_OK) != 0) {
        git_folder = environment_path(git, "GIT_DIR", repository->root);
    }
    int error = git_folder != NULL
                    ? git_repository_open_ext(&repository->handle, git_folder,
                                              GIT_REPOSITORY_OPEN_NO_SEARCH, NULL)
                    : git_repository_open_ext(&repository->handle, git->working_folder,
                                              GIT_REPOSITORY_OPEN_CROSS_FS, NULL);
    if (error == 0 && !has_work_tree(git, repository)) {
        error = git_repository_set_workdir(repository->handle, repository->root, false);
    }
    const char *index = environment_path(git, "GIT_INDEX_FILE", repository->root);
    if (error != 0 || index == NULL) {
        return error;
    }
    repository->index_is_temporary =
        strncmp(path_base_name(index), "next-index", strlen("next-index")) == 0;
    git_index *opened = NULL;
    error = git_index_open(&opened, index);
    if (error == 0) {
        error = git_repository_set_index(repository->handle, opened);
    }
    git_index_free(opened);
    return error;
}

/* For a repository that another user owns, libgit2's own message is of no help. */
static const char *why_unopened(Git *git, const char *root)
{
    const char *reason = git_last_failure();
    struct stat status;
    if (strstr(reason, "safe.directory") != NULL && stat(root, &status) == 0 &&
        status.st_uid != geteuid()) {
        return "it is not owned by this user, nor listed in safe.directory";
    }
    return arena_string(&git->arena, reason);
}

static Repository *open_repository(Git *git, const char *root)
{
    Repository *repository = arena_allocate(&git->arena, sizeof *repository);
    repository->root = root;
    git_start(git);
    const char *own = environment_root(git);
    int error = own != NULL && strcmp(own, root) == 0
                    ? open_as_git_would(git, repository)
                    : git_repository_open_ext(&repository->handle, root,
                                              GIT_REPOSITORY_OPEN_NO_SEARCH, NULL);
    if (error != 0 || git_repository_index(&repository->index, repository->handle) != 0) {
        repository->failure = why_unopened(git, root);
    }
    array_push(&git->opened, repository);
    return repository;
}

Repository *git_repository_of(Git *git, const char *folder)
{
    const char *root = git_root_of(git, folder);
    for (uint32_t at = 0; root != NULL && at < git->opened.count; at++) {
        if (strcmp(git->opened.items[at]->root, root) == 0) {
            return git->opened.items[at];
        }
    }
    return root != NULL ? open_repository(git, root) : NULL;
}
