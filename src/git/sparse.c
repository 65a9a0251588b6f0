#include "git/sparse.h"

#include "git/locate.h"
#include "git/objects.h"
#include "git/open.h"
#include "project/path.h"

#include <errno.h>
#include <unistd.h>

static bool is_sparse(const Repository *repository)
{
    return repository->has_sparse_patterns &&
           config_is_true(&repository->config, "core.sparsecheckout");
}

static git_index *read_head(const Repository *repository)
{
    git_oid head;
    git_tree *tree = NULL;
    git_index *index = NULL;
    if (git_reference_name_to_id(&head, repository->handle, "HEAD") != 0 ||
        !objects_tree_of(repository, &head, &tree) || git_index_new(&index) != 0 ||
        git_index_read_tree(index, tree) != 0) {
        git_index_free(index);
        index = NULL;
    }
    git_tree_free(tree);
    return index;
}

/* libgit2 cannot read a sparse index. What that leaves out is as HEAD has it, unless a merge is
 * under way, so HEAD stands in for it. */
static git_index *tracked_files(Repository *repository)
{
    if (repository->failure == NULL) {
        return repository->index;
    }
    if (repository->head_as_index == NULL && repository->handle != NULL && is_sparse(repository) &&
        git_repository_state(repository->handle) == GIT_REPOSITORY_STATE_NONE) {
        repository->head_as_index = read_head(repository);
    }
    return repository->head_as_index;
}

static bool may_be_left_out(const Repository *repository, const git_index_entry *entry)
{
    return entry != NULL && entry_is_file(entry) &&
           (repository->failure != NULL || (entry->flags_extended & GIT_INDEX_ENTRY_SKIP_WORKTREE));
}

/* Most paths that are not on the disk are nowhere, and not worth starting libgit2 for. */
static Repository *sparse_repository(Git *git, const char *path)
{
    const char *folder = path_folder(&git->arena, path);
    const Repository *located = git_locate(git, folder);
    if (located == NULL || !(located->opened || located->has_sparse_patterns)) {
        return NULL;
    }
    Repository *repository = git_repository_of(git, folder);
    return tracked_files(repository) != NULL ? repository : NULL;
}

int sparse_read(void *git, const char *path, Buffer *bytes)
{
    Repository *repository = sparse_repository(git, path);
    if (repository == NULL) {
        return ENOENT;
    }
    const git_index_entry *entry =
        git_index_get_bypath(tracked_files(repository), path_inside(repository->root, path), 0);
    return may_be_left_out(repository, entry) ? objects_read(repository, &entry->id, bytes)
                                              : ENOENT;
}

bool sparse_has_folder(Git *git, const char *folder)
{
    Repository *repository = sparse_repository(git, folder);
    if (repository == NULL) {
        return false;
    }
    git_index *index = tracked_files(repository);
    const char *prefix = path_join(&git->arena, path_inside(repository->root, folder), "");
    size_t at = 0;
    return git_index_find_prefix(&at, index, prefix) == 0 &&
           may_be_left_out(repository, git_index_get_byindex(index, at));
}

bool sparse_list(Git *git, Repository *repository, Strings *found)
{
    git_index *index = tracked_files(repository);
    for (size_t at = 0; index != NULL && at < git_index_entrycount(index); at++) {
        const git_index_entry *entry = git_index_get_byindex(index, at);
        if (path_resembles_source(entry->path) && may_be_left_out(repository, entry)) {
            const char *path = path_join(&git->arena, repository->root, entry->path);
            if (access(path, F_OK) != 0) {
                array_push(found, path);
            }
        }
    }
    return index != NULL || !is_sparse(repository);
}
