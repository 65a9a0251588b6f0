#include "project/path.h"

#include "base/buffer.h"

#include <limits.h>
#include <strings.h>
#include <sys/stat.h>

bool path_is_source(const char *path)
{
    const char *dot = strrchr(path, '.');
    return dot != NULL && strcmp(dot, SOURCE_EXTENSION) == 0;
}

bool path_resembles_source(const char *path)
{
    const char *dot = strrchr(path, '.');
    return dot != NULL && strcasecmp(dot, SOURCE_EXTENSION) == 0;
}

const char *path_join(Arena *arena, const char *folder, const char *path)
{
    Buffer joined = {0};
    if (path[0] != '/' && folder[0] != '\0') {
        buffer_add(&joined, folder);
        buffer_add(&joined, folder[strlen(folder) - 1] == '/' ? "" : "/");
    }
    buffer_add(&joined, path);
    return buffer_finish(&joined, arena);
}

const char *path_folder(Arena *arena, const char *path)
{
    size_t length = (size_t)(path_base_name(path) - path);
    return arena_copy(arena, path, length > 1 ? length - 1 : length);
}

const char *path_base_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash != NULL ? slash + 1 : path;
}

const char *path_inside(const char *folder, const char *path)
{
    size_t length = strcmp(folder, "/") == 0 ? 0 : strlen(folder);
    if (strncmp(folder, path, length) != 0 || (path[length] != '/' && path[length] != '\0')) {
        return NULL;
    }
    return path + length + (path[length] == '/');
}

const char *path_relative(Arena *arena, const char *folder, const char *path)
{
    Buffer way = {0};
    for (; path_inside(folder, path) == NULL; folder = path_folder(arena, folder)) {
        buffer_add(&way, "../");
    }
    buffer_add(&way, path_inside(folder, path));
    buffer_add(&way, way.count == 0 ? "." : "");
    return buffer_finish(&way, arena);
}

const char *path_step(Arena *arena, const char *folder, const char **rest)
{
    const char *part = arena_copy(arena, *rest, strcspn(*rest, "/"));
    *rest += strlen(part);
    *rest += strspn(*rest, "/");
    return strcmp(part, "..") == 0                   ? path_folder(arena, folder)
           : *part == '\0' || strcmp(part, ".") == 0 ? folder
                                                     : path_join(arena, folder, part);
}

/* Where nothing exists there are no links, so ".." means just what it says. It may lead back to
 * what does exist. */
static const char *join_absent(Arena *arena, const char *folder, const char *rest)
{
    while (*rest != '\0') {
        const char *next = path_step(arena, folder, &rest);
        if (strlen(next) < strlen(folder)) {
            return path_resolve(arena, path_join(arena, next, rest));
        }
        folder = next;
    }
    return folder;
}

const char *path_resolve(Arena *arena, const char *path)
{
    char resolved[PATH_MAX];
    size_t existing = strlen(path);
    while (realpath(arena_copy(arena, path, existing), resolved) == NULL) {
        if (existing <= 1) {
            return path;
        }
        do {
            existing--;
        } while (existing > 1 && path[existing - 1] != '/');
    }
    return join_absent(arena, arena_string(arena, resolved), path + existing);
}

const char *path_resolve_folder(Arena *arena, const char *path)
{
    return path_join(arena, path_resolve(arena, path_folder(arena, path)), path_base_name(path));
}

const char *path_find_upward(Arena *arena, const char *folder, const char *name)
{
    struct stat status;
    for (; lstat(path_join(arena, folder, name), &status) != 0;
         folder = path_folder(arena, folder)) {
        if (strcmp(folder, "/") == 0) {
            return NULL;
        }
    }
    return folder;
}

const char *path_list_next(Arena *arena, const char **list)
{
    const char *entry = *list;
    size_t length = strcspn(entry, ":");
    *list = entry[length] == ':' ? entry + length + 1 : NULL;
    return arena_copy(arena, entry, length);
}
