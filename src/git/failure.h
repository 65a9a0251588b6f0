/* What libgit2 last had to complain of. Private to git/. */
#ifndef GIT_FAILURE_H
#define GIT_FAILURE_H

#include <git2.h>

static inline const char *git_last_failure(void)
{
    const git_error *error = git_error_last();
    return error != NULL ? error->message : "libgit2 gave no reason";
}

#endif
