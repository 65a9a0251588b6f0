/* Reading commits, trees and blobs, so that one that is missing is never taken for one that is
 * empty. Private to git/. */
#ifndef GIT_OBJECTS_H
#define GIT_OBJECTS_H

#include "git/repository.h"

#include <git2.h>

typedef Array(git_oid) ObjectIds;

typedef enum {
    LOOKUP_FOUND,
    LOOKUP_ABSENT,
    LOOKUP_FAILED,
} Lookup;

/* Adds the parents of the next commit: HEAD unless it is unborn, and then what is being merged. */
bool objects_parents(const Repository *repository, ObjectIds *parents);

bool objects_tree_of(const Repository *repository, const git_oid *commit, git_tree **tree);

/* What a tree has at a path from its root. */
Lookup objects_find(const git_tree *tree, const char *rooted, git_oid *id);

/* Like read_file, for a blob. */
int objects_read(const Repository *repository, const git_oid *id, Buffer *bytes);

/* After any of these has failed: why, with the likely cause if the clone is not whole. */
const char *objects_failure(Arena *arena, const Repository *repository);

static inline bool entry_is_file(const git_index_entry *entry)
{
    return entry->mode == GIT_FILEMODE_BLOB || entry->mode == GIT_FILEMODE_BLOB_EXECUTABLE;
}

/* merge_base.c: the best common ancestor of the first commit and a merge of the others. */
Lookup merge_base_find(const Repository *repository, const ObjectIds *commits, git_oid *base);

#endif
