/* Opening a repository as git would, or saying why it cannot be. */
#ifndef GIT_OPEN_H
#define GIT_OPEN_H

#include "git/repository.h"

/* The repository of the work tree that holds an absolute folder, opened; or NULL if there is none.
 * In a hook, the one that the working folder is in has the index that git is about to commit. */
Repository *git_repository_of(Git *git, const char *folder);

#endif
