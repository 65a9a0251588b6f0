/* Between file URIs and paths. Results live in the given arena. */
#ifndef LSP_URI_H
#define LSP_URI_H

#include "base/arena.h"

#include <stdbool.h>

/* The absolute path, or NULL if the URI is not that of a file on this machine. */
const char *uri_to_path(Arena *arena, const char *uri);

/* Whether it is that of a buffer which has not been given a file yet. */
bool uri_is_of_new_buffer(const char *uri);

/* The URI of an absolute path whose folders are no links. As far as it can be, it is spelt like
 * `model`, so that a client that came to a folder through a link sees one project and not two. */
const char *uri_from_path(Arena *arena, const char *path, const char *model);

#endif
