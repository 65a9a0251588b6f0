/* The files that git would list. */
#ifndef GIT_WORK_TREE_H
#define GIT_WORK_TREE_H

#include "git/repository.h"

/* Adds the absolute paths of the tracked and the not-ignored .fst files in a folder.
 * Links, submodules and files that are missing from the disk are left out. Unless it is NULL,
 * `others` gets the remaining files and links, with the outskirts of the folders that git omits. */
void git_list_files(Git *git, const Repository *repository, const char *folder, Strings *found,
                    Strings *others, Diagnostics *errors);

#endif
