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
    bool started;
    Array(Repository *) known;
    Arena arena;
} Git;

void git_start(Git *git);
void git_stop(Git *git);

/* The repository of the work tree that holds an absolute folder, opened; or NULL if there is none.
 * In a hook, the one that the working folder is in has the index that git is about to commit. */
Repository *git_repository_of(Git *git, const char *folder);

/* What libgit2 last had to complain of. */
const char *git_last_failure(void);

/* locate.c, which needs no libgit2 */

/* The root of the work tree that holds an absolute folder, or NULL. */
const char *git_root_of(Git *git, const char *folder);

/* Like git_repository_of, but it opens nothing. */
Repository *git_locate(Git *git, const char *folder);

/* A path in the environment, made absolute, or NULL. */
const char *git_environment_path(Git *git, const char *name, const char *base);

/* What follows `prefix` in one of git's one-line files, or NULL. */
const char *git_read_line(Arena *arena, const char *path, const char *prefix);

/* ownership.c: whether git would use the repository, given its owner and safe.directory. */
bool git_trusts(Arena *arena, const Repository *repository);

/* sharing.c: gives a new file or folder of the repository the mode that core.sharedRepository asks
 * for. Returns false, with errno set, if it cannot. It allocates nothing. */
bool git_share(const Repository *repository, const char *path);

/* work_tree.c: adds the absolute paths of the tracked and the not-ignored .fst files in a folder.
 * Links, submodules and files that are missing from the disk are left out. */
void git_list_files(Git *git, const Repository *repository, const char *folder, Strings *found,
                    Diagnostics *errors);

/* config_file.c */

/* Calls `visit` for each entry of a file in git-config syntax. The key is in lower case, and the
 * value is NULL if there is none. Returns what is wrong with the file, or NULL. */
typedef void ConfigVisitor(void *context, const char *key, const char *value);
const char *git_read_config(Git *git, const char *path, ConfigVisitor *visit, void *context);

/* The same for a text that is not on the disk. */
const char *git_read_config_text(Git *git, const Buffer *text, ConfigVisitor *visit, void *context);

/* Makes libgit2 see a value that it would not find for itself. Returns why it cannot, or NULL. */
const char *git_impose_setting(Git *git, const Repository *repository, const char *key,
                               const char *value);

#endif
