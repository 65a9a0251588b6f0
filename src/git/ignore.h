/* The rules of gitignore(5). libgit2's own drop a "!" rule whose target is in another file, and do
 * not see all of git's configuration. */
#ifndef GIT_IGNORE_H
#define GIT_IGNORE_H

#include "base/names.h"
#include "git/repository.h"

typedef struct {
    Git *git;
    const Repository *repository;
    bool any_case;
    Array(struct IgnoreFile *) files;
    Names folders;                        /* from the root */
    Array(struct IgnoreFile *) by_folder; /* its .gitignore, which may be empty */
    Arena arena;
} Ignores;

/* Returns why git's rules cannot be known, or NULL. Either way the value is ready to use. */
const char *ignores_open(Ignores *ignores, Git *git, const Repository *repository);
void ignores_close(Ignores *ignores);

/* Whether an untracked path, from the root, is ignored, or is in a folder that is. */
bool ignores_match(Ignores *ignores, const char *rooted, bool is_folder);

#endif
