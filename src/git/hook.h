/* --install-hook */
#ifndef GIT_HOOK_H
#define GIT_HOOK_H

#include "git/repository.h"

/* Writes a pre-commit hook that runs `tool` with --staged and the arguments. It replaces a hook
 * only if that is one of its own, unedited. Returns the hook's path, or NULL after an error. */
const char *hook_install(Git *git, const Repository *repository, const char *tool,
                         const Strings *arguments, Diagnostics *errors);

/* hook_place.c: the absolute path at which git looks for this repository's pre-commit hook. It is
 * NULL, after an error, if a hook there would not run, or would run for other repositories too. */
const char *hook_place(Git *git, const Repository *repository, Diagnostics *errors);

#endif
