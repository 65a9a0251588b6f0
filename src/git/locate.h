/* Finding a work tree and its git folders. This needs no libgit2. */
#ifndef GIT_LOCATE_H
#define GIT_LOCATE_H

#include "git/repository.h"

/* The root of the work tree that holds an absolute folder, or NULL. */
const char *git_root_of(Git *git, const char *folder);

/* Like git_repository_of, but it opens nothing. */
Repository *git_locate(Git *git, const char *folder);

/* A path in the environment, made absolute, or NULL. */
const char *git_environment_path(Git *git, const char *name, const char *base);

#endif
