/* The tracked files that a sparse checkout leaves off the disk. They are still part of the project:
 * they import, are imported, and hold settings. */
#ifndef GIT_SPARSE_H
#define GIT_SPARSE_H

#include "git/repository.h"

/* Like read_file, for a path that is not on the disk. The first parameter is the Git. */
int sparse_read(void *git, const char *path, Buffer *bytes);

/* Whether any such file is below an absolute folder. */
bool sparse_has_folder(Git *git, const char *folder);

/* Adds the absolute paths of such .fst files. Returns false if there may be some, but the
 * repository cannot be read. */
bool sparse_list(Git *git, Repository *repository, Strings *found);

#endif
