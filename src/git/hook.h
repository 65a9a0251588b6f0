/* --install-hook */
#ifndef GIT_HOOK_H
#define GIT_HOOK_H

#include "git/repository.h"

/* Writes a pre-commit hook that runs `tool` with --staged and the arguments. It replaces a hook
 * only if that is one of its own, unedited. Returns the hook's path, or NULL after an error. */
const char *hook_install(Git *git, const Repository *repository, const char *tool,
                         const Strings *arguments, Diagnostics *errors);

#endif
