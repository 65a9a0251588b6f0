#include "git/locate.h"

#include "git/paths.h"
#include "project/path.h"

#include <unistd.h>

const char *git_environment_path(Git *git, const char *name, const char *base)
{
    const char *value = getenv(name);
    return value != NULL && *value != '\0'
               ? path_resolve(&git->arena, path_join(&git->arena, base, value))
               : NULL;
}

/* Git does not look up into a ceiling, though it does look in one that it starts from. */
static bool is_beyond_ceiling(Git *git, const char *folder, const char *root)
{
    for (const char *list = getenv("GIT_CEILING_DIRECTORIES"); list != NULL;) {
        const char *ceiling = path_list_next(&git->arena, &list);
        if (*ceiling == '/') {
            ceiling = path_resolve(&git->arena, ceiling);
            const char *below = path_inside(ceiling, folder);
            if (below != NULL && *below != '\0' && path_inside(root, ceiling) != NULL) {
                return true;
            }
        }
    }
    return false;
}

static const char *nearest_root(Git *git, const char *folder)
{
    const char *root = path_find_upward(&git->arena, folder, ".git");
    return root != NULL && !is_beyond_ceiling(git, folder, root) ? root : NULL;
}

/* The work tree that git's variables speak of. With GIT_DIR alone, git takes it to be the working
 * folder; but a hook that has changed folder still means the tree that it is in. */
static const char *current_root(Git *git)
{
    const char *root = git_environment_path(git, "GIT_WORK_TREE", git->working_folder);
    root = root != NULL ? root : nearest_root(git, git->working_folder);
    return root == NULL && getenv("GIT_DIR") != NULL ? git->working_folder : root;
}

const char *git_root_of(Git *git, const char *folder)
{
    const char *nearest = nearest_root(git, folder);
    const char *named =
        getenv("GIT_DIR") != NULL || getenv("GIT_WORK_TREE") != NULL ? current_root(git) : NULL;
    bool is_named = named != NULL && path_inside(named, folder) != NULL &&
                    (nearest == NULL || path_inside(nearest, named) != NULL);
    return is_named ? named : nearest;
}

/* A relative GIT_DIR is from the root, if a hook has changed folder since. */
static const char *named_git_folder(Git *git, const char *root)
{
    const char *folder = git_environment_path(git, "GIT_DIR", git->working_folder);
    return folder != NULL && access(folder, F_OK) != 0 ? git_environment_path(git, "GIT_DIR", root)
                                                       : folder;
}

/* Where the file at `path` points, or `otherwise` if it is not such a file. */
static const char *follow(Arena *arena, const char *path, const char *prefix, const char *otherwise)
{
    const char *target = git_read_line(arena, path, prefix);
    return path_resolve(arena, target != NULL ? path_join(arena, path_folder(arena, path), target)
                                              : otherwise);
}

static void find_folders(Git *git, Repository *repository)
{
    Arena *arena = &git->arena;
    const char *current = current_root(git);
    repository->is_current = current != NULL && strcmp(current, repository->root) == 0;
    const char *entry = repository->is_current ? named_git_folder(git, repository->root) : NULL;
    repository->is_named = entry != NULL;
    if (entry == NULL) {
        const char *holder = repository->is_current ? nearest_root(git, git->working_folder) : NULL;
        entry = path_join(arena, holder != NULL ? holder : repository->root, ".git");
    }
    const char *own = follow(arena, entry, "gitdir: ", entry);
    repository->git_folder = own;
    repository->common_folder = follow(arena, path_join(arena, own, "commondir"), "", own);
    repository->has_sparse_patterns =
        access(path_join(arena, own, "info/sparse-checkout"), F_OK) == 0;
}

Repository *git_locate(Git *git, const char *folder)
{
    const char *root = git_root_of(git, folder);
    if (root == NULL) {
        return NULL;
    }
    array_each (at, &git->known) {
        if (strcmp(git->known.items[at]->root, root) == 0) {
            return git->known.items[at];
        }
    }
    Repository *repository = arena_allocate(&git->arena, sizeof *repository);
    repository->root = arena_string(&git->arena, root);
    find_folders(git, repository);
    array_push(&git->known, repository);
    return repository;
}
