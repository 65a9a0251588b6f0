/* Paths as git's settings spell them, and its one-line files. */
#ifndef GIT_PATHS_H
#define GIT_PATHS_H

#include "base/arena.h"

/* A value with its "~" or "~user" expanded. NULL if only git could tell, as with "%(prefix)/". */
const char *config_expand_path(Arena *arena, const char *value);

/* A file in git's folder under XDG_CONFIG_HOME, or NULL if there is no home. */
const char *config_xdg_path(Arena *arena, const char *name);

/* What follows `prefix` in one of git's one-line files, or NULL. */
const char *git_read_line(Arena *arena, const char *path, const char *prefix);

#endif
