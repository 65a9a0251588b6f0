/* --install-hook and --uninstall-hook */
#ifndef GIT_HOOK_H
#define GIT_HOOK_H

#include "git/repository.h"

/* Writes a pre-commit hook that runs `tool` with --staged and the arguments. It replaces a hook
 * only if that is one of its own, unedited. Returns the hook's path, or NULL after an error. */
const char *hook_install(Git *git, const Repository *repository, const char *tool,
                         const Strings *arguments, Diagnostics *errors);

/* Removes the hook, if it is one of its own, unedited. Returns its path, even if nothing was there,
 * or NULL after an error. */
const char *hook_uninstall(Git *git, const Repository *repository, bool *removed,
                           Diagnostics *errors);

/* hook_place.c */

/* The absolute path at which git looks for the pre-commit hook, or NULL after an error. */
const char *hook_place(Git *git, Diagnostics *errors);

/* Whether other repositories look there too, and this one's own settings have not chosen that. */
bool hook_place_is_shared(const Repository *repository, const char *path);

/* Returns false, after an error, if a hook there would not run, or the place is shared. */
bool hook_check_place(Git *git, const Repository *repository, const char *path,
                      Diagnostics *errors);

#endif
