/* What a file has besides its text and its mode: access control lists and extended attributes.
 * POSIX has neither, so each system has its own way. */
#ifndef PROJECT_ATTRIBUTES_H
#define PROJECT_ATTRIBUTES_H

#include <stdbool.h>

/* Gives the open file those of the file at `path`, in place of any that it got from its folder.
 * Returns false, with errno set, if it cannot. */
bool attributes_copy(const char *path, int descriptor);

#endif
