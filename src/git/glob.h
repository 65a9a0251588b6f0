/* Git's patterns for paths: those of the shell, and "**" for any number of folders. */
#ifndef GIT_GLOB_H
#define GIT_GLOB_H

#include <stdbool.h>

/* Whether the pattern matches the whole of the path. */
bool glob_matches(const char *pattern, const char *path, bool any_case);

#endif
