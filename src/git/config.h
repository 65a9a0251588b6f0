/* Git's configuration, as git itself gathers it. libgit2 parses each file, but knows nothing of
 * GIT_CONFIG_GLOBAL and its kin, `git -c`, a work tree's own file or some conditional includes. */
#ifndef GIT_CONFIG_H
#define GIT_CONFIG_H

#include "base/buffer.h"

#include <stdbool.h>

typedef enum {
    SCOPE_USER,       /* the system's and the global files */
    SCOPE_REPOSITORY, /* the repository's and the work tree's */
    SCOPE_COMMAND,    /* the environment, which is also how `git -c` reaches a hook */
} ConfigScope;

typedef struct {
    const char *key;   /* in lower case, but for its subsection */
    const char *value; /* NULL if there is no "=" */
    ConfigScope scope;
    bool is_conditional; /* it came through an includeIf */
} GitSetting;

/* In git's order, so that the last setting of a key wins. */
typedef Array(GitSetting) GitConfig;

/* libgit2 must have been started. Returns why git's view cannot be had, or NULL. */
const char *config_load(GitConfig *config, Arena *arena, const char *git_folder,
                        const char *common_folder);

/* The setting that wins, or NULL. */
const GitSetting *config_find(const GitConfig *config, const char *key);

bool config_is_true(const GitConfig *config, const char *key);

/* config_variables.c: adds what GIT_CONFIG_COUNT and GIT_CONFIG_PARAMETERS set, without following
 * includes. Returns what is wrong with them, or NULL. */
const char *config_read_variables(GitConfig *config, Arena *arena);

/* config_conditions.c: whether the condition of an includeIf holds. It stands in `file`, or if that
 * is NULL, in the environment. Remotes are looked for in `known`. */
bool config_condition_holds(Arena *arena, const char *condition, const char *file,
                            const char *git_folder, const GitConfig *known);

#endif
