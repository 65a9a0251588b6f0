#include "git/repository.h"

#include <git2.h>

void git_start(Git *git)
{
    if (!git->started) {
        static const char *EXTENSIONS[] = {"worktreeconfig", "partialclone", "preciousobjects"};
        git->started = true;
        git_libgit2_init();
        git_libgit2_opts(GIT_OPT_SET_EXTENSIONS, EXTENSIONS, COUNT_OF(EXTENSIONS));
        git_libgit2_opts(GIT_OPT_SET_OWNER_VALIDATION, 0); /* git_trusts does it */
    }
}

void git_stop(Git *git)
{
    array_each (at, &git->known) {
        Repository *repository = git->known.items[at];
        git_index_free(repository->head_as_index);
        git_index_free(repository->index);
        git_repository_free(repository->handle);
        array_free(&repository->config);
    }
    array_free(&git->known);
    arena_free(&git->arena);
    if (git->started) {
        git_libgit2_shutdown();
    }
}
