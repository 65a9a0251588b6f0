/* One file in git-config syntax. libgit2 parses these only from the disk, so what is not there
 * passes through a scratch file. */
#ifndef GIT_CONFIG_FILE_H
#define GIT_CONFIG_FILE_H

#include "git/repository.h"

/* Calls `visit` for each entry of a file in git-config syntax, in order, but not for those that it
 * includes. The key is in lower case, and the value is NULL if there is none. Returns what is wrong
 * with the file, or NULL. */
typedef void ConfigVisitor(void *context, const char *key, const char *value);
const char *git_read_config(Git *git, const char *path, ConfigVisitor *visit, void *context);

/* The same for a text that is not on the disk. */
const char *git_read_config_text(Git *git, const Buffer *text, ConfigVisitor *visit, void *context);

/* Whether a value, which may be NULL, is true to git. Returns false if it is no boolean at all. */
bool git_read_boolean(const char *value, bool *truth);

/* Makes libgit2 see a value that it would not find for itself. Returns why it cannot, or NULL. */
const char *git_impose_setting(Git *git, const Repository *repository, const char *key,
                               const char *value);

#endif
