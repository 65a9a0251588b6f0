/* The git index: what is about to be committed. */
#ifndef GIT_INDEX_H
#define GIT_INDEX_H

#include "git/repository.h"
#include "project/write.h"

/* Adds the absolute path of each .fst file whose staged text differs from HEAD's, and in a merge
 * from that of every other parent too. One that is conflicted, or that goes through a filter, gets
 * a note instead. */
void index_list_staged(Git *git, const Repository *repository, Strings *found,
                       Diagnostics *diagnostics);

/* The same for every .fst file in the index, and without notes. `others` gets its other files and
 * its links. */
void index_list_all(Git *git, const Repository *repository, Strings *found, Strings *others);

/* Like read_file, with the Repository as `reader`. What lies outside the work tree, or inside a
 * submodule, comes from the disk. */
int index_read(void *reader, const char *path, Buffer *bytes);

/* index_links.c: like path_resolve, with the links that are staged. Where the index has nothing,
 * those of the disk count. */
const char *index_resolve(void *reader, Arena *arena, const char *path);

/* Whether the index or HEAD has a file or a folder at an absolute path in the work tree. */
bool index_knows(Git *git, const Repository *repository, const char *path);

/* Why the blobs of the file at an absolute path may not be its text, or NULL if they are. */
const char *index_filter_obstacle(Git *git, const Repository *repository, const char *path);

/* Whether a commit now would be empty. A merge never is. */
bool index_commits_nothing(const Repository *repository);

/* index_write.c: like replace_files, for staged texts. All of them change, or none, and whatever
 * else has been staged meanwhile stays. */
bool index_replace(const Repository *repository, const Replacement *replacements, uint32_t count,
                   Diagnostics *errors);

#endif
