/* --since: what a file held at a revision, and which lines differ now. */
#ifndef GIT_HISTORY_H
#define GIT_HISTORY_H

#include "git/repository.h"
#include "project/project.h"

typedef struct {
    const Repository *repository;
    struct git_tree *tree;
    struct git_diff *renames; /* worked out when a file first seems to be new */
    Arena arena;
} History;

/* The point of comparison is where HEAD, with anything that is being merged, parted from the
 * revision; for "A...B" or "A..B", where those two parted; and for a tree, itself. Returns why the
 * revision cannot be used, or NULL. */
const char *history_open(History *history, const Repository *repository, const char *revision);
void history_close(History *history);

typedef struct {
    Source old;          /* empty if the file is new */
    LineRanges added;    /* lines of the new text, in order */
    LineRanges removals; /* the lines of the new text on either side of each plain removal */
    bool removes;        /* any line has gone, whether or not another has taken its place */
} Difference;

/* Compares `text` with what the file at an absolute path in the work tree held. Moving a file, or
 * changing its line ends, makes no difference. Returns why it cannot be told, or NULL. */
const char *history_compare(History *history, const char *path, const Source *text,
                            Difference *difference);
void difference_free(Difference *difference);

#endif
