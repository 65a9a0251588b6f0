/* Git work trees, through libgit2. The git program is never run. */
#ifndef GIT_REPOSITORY_H
#define GIT_REPOSITORY_H

#include "base/diagnostics.h"

typedef struct {
    const char *root;    /* of the work tree; absolute, with links resolved */
    const char *failure; /* why libgit2 cannot open it, or NULL if the rest is there */
    struct git_repository *handle;
    struct git_index *index;
    bool index_is_temporary; /* as under `git commit PATH` */
} Repository;

/* A zeroed value with its `working_folder` is ready to use. libgit2 is started only when it is
 * first needed, because starting it takes longer than the rest of a typical run. */
typedef struct {
    const char *working_folder;
    bool started;
    Array(Repository *) opened;
    Arena arena;
} Git;

void git_start(Git *git);
void git_stop(Git *git);

/* The root of the work tree that holds an absolute folder, or NULL. It needs no libgit2. */
const char *git_root_of(Git *git, const char *folder);

/* That work tree's repository, or NULL if there is none. In a hook, the one that the working
 * folder is in has the index that git is about to commit. */
Repository *git_repository_of(Git *git, const char *folder);

/* What libgit2 last had to complain of. */
const char *git_last_failure(void);

/* work_tree.c: adds the absolute paths of the tracked and the not-ignored .fst files in a folder.
 * Links, submodules and files that are missing from the disk are left out. */
void git_list_files(Git *git, const Repository *repository, const char *folder, Strings *found,
                    Diagnostics *errors);

/* config.c: calls `visit` for each entry of a file in git-config syntax. The key is in lower
 * case, and the value is NULL if there is none. Returns what is wrong with the file, or NULL. */
typedef void ConfigVisitor(void *context, const char *key, const char *value);
const char *git_read_config(Git *git, const char *path, ConfigVisitor *visit, void *context);

#endif
