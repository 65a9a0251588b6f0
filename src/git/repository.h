/* Git work trees, through libgit2. Where libgit2 and git disagree, the modules here follow git,
 * or refuse. Only hook_place.c runs the git program. */
#ifndef GIT_REPOSITORY_H
#define GIT_REPOSITORY_H

#include "base/diagnostics.h"
#include "git/config.h"

/* Paths are absolute, with links resolved. */
typedef struct {
    const char *root;          /* of the work tree */
    const char *git_folder;    /* this work tree's own */
    const char *common_folder; /* the one that linked work trees share */
    bool is_current;           /* git's variables, such as GIT_DIR, speak of this one */
    bool is_named;             /* by GIT_DIR */
    bool has_sparse_patterns;

    /* The rest is filled in when it is opened. */
    bool opened;
    const char *failure; /* why it cannot be used, or NULL */
    GitConfig config;
    struct git_repository *handle; /* after a failure, there only if the index alone is at fault */
    struct git_index *index;
    struct git_index *head_as_index; /* stands in for a sparse checkout's unreadable index */
    const char *objects_folder;
    bool is_committing;      /* git has named the index, as it does for a hook */
    bool index_is_temporary; /* as under `git commit PATH` */
} Repository;

/* A zeroed value with its `working_folder` is ready to use. libgit2 is started only when it is
 * first needed, because starting it takes longer than the rest of a typical run. */
typedef struct {
    const char *working_folder;
    Strings places_seen; /* the folders that searches have listed, and the sources passed over */
    bool started;
    Array(Repository *) known;
    Arena arena;
} Git;

void git_start(Git *git);
void git_stop(Git *git);

#endif
