/* Paths as text. Results live in the given arena. */
#ifndef PROJECT_PATH_H
#define PROJECT_PATH_H

#include "base/arena.h"

#include <stdbool.h>

#define SOURCE_EXTENSION ".fst"
#define STDIN_NAME "<stdin>" /* shown in place of a path */

bool path_is_source(const char *path);
bool path_resembles_source(const char *path); /* in either case */

/* `path` as seen from `folder`. An absolute `path` stays as it is. */
const char *path_join(Arena *arena, const char *folder, const char *path);

/* The folder of an absolute path. That of "/" is "/". */
const char *path_folder(Arena *arena, const char *path);

const char *path_base_name(const char *path);

/* What follows `folder` in `path`, or NULL if `path` is not inside it. It is "" if they are equal.
 */
const char *path_inside(const char *folder, const char *path);

/* The way from one absolute path, a folder, to another. */
const char *path_relative(Arena *arena, const char *folder, const char *path);

/* Takes the first part off `*rest`, and returns where it leads from a folder without links. */
const char *path_step(Arena *arena, const char *folder, const char **rest);

/* An absolute path with its symbolic links, "." and ".." resolved. It need not exist. */
const char *path_resolve(Arena *arena, const char *path);

/* The same, but if the last part is a link, it stays. */
const char *path_resolve_folder(Arena *arena, const char *path);

/* The nearest folder at or above an absolute one that has an entry called `name`, or NULL. */
const char *path_find_upward(Arena *arena, const char *folder, const char *name);

/* Takes the first entry off a list such as PATH. After the last, `*list` is NULL. */
const char *path_list_next(Arena *arena, const char **list);

#endif
