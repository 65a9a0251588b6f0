/* Git's check of who owns a repository. libgit2's own knows no wildcard, and reads safe.directory
 * from fewer places. */
#ifndef GIT_OWNERSHIP_H
#define GIT_OWNERSHIP_H

#include "git/repository.h"

/* Whether git would use the repository, given its owner and safe.directory. */
bool git_trusts(Arena *arena, const Repository *repository);

#endif
