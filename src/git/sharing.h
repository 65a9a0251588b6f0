/* core.sharedRepository. libgit2 obeys only the umask. */
#ifndef GIT_SHARING_H
#define GIT_SHARING_H

#include "git/repository.h"

/* Gives a new file or folder of the repository the mode that core.sharedRepository asks
 * for. Returns false, with errno set, if it cannot. It allocates nothing. */
bool git_share(const Repository *repository, const char *path);

#endif
