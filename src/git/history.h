/* --since: which lines have changed since a revision. */
#ifndef GIT_HISTORY_H
#define GIT_HISTORY_H

#include "git/repository.h"
#include "project/project.h"

typedef struct {
    const Repository *repository;
    struct git_tree *tree;
    struct git_diff *renames; /* worked out when a file first seems to be new */
} History;

/* Returns why the revision cannot be used, or NULL. */
const char *history_open(History *history, const Repository *repository, const char *revision);
void history_close(History *history);

/* The lines of `text` that the file at an absolute path did not have then, in order. A file that
 * was only moved, or only had its line ends changed, has none. */
void history_changes(History *history, const char *path, const Source *text, LineRanges *changes);

#endif
