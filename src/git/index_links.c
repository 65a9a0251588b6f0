/* Following symbolic links as they will be once the index is committed. */
#include "git/index.h"
#include "git/objects.h"
#include "project/path.h"

#include <limits.h>
#include <unistd.h>

enum {
    LINK_LIMIT = 40 /* as on Linux */
};

/* NULL if there is no link at the path. */
static const char *link_target(const Repository *repository, Arena *arena, const char *path)
{
    const char *rooted = path_inside(repository->root, path);
    const git_index_entry *entry =
        rooted != NULL ? git_index_get_bypath(repository->index, rooted, 0) : NULL;
    if (entry != NULL) {
        Buffer text = {0};
        bool is_link =
            entry->mode == GIT_FILEMODE_LINK && objects_read(repository, &entry->id, &text) == 0;
        const char *target = buffer_finish(&text, arena);
        return is_link ? target : NULL;
    }
    if (rooted != NULL &&
        git_index_find_prefix(NULL, repository->index, path_join(arena, rooted, "")) == 0) {
        return NULL;
    }
    char target[PATH_MAX];
    ssize_t length = readlink(path, target, sizeof target);
    return length > 0 ? arena_copy(arena, target, (size_t)length) : NULL;
}

const char *index_resolve(void *reader, Arena *arena, const char *path)
{
    const Repository *repository = reader;
    const char *rooted = path_inside(repository->root, path);
    const char *done = rooted != NULL ? repository->root : "/";
    const char *rest = rooted != NULL ? rooted : path;
    for (int links = 0; *rest != '\0';) {
        const char *next = path_step(arena, done, &rest);
        const char *target = links < LINK_LIMIT ? link_target(repository, arena, next) : NULL;
        if (target != NULL) {
            links++;
            rest = arena_format(arena, "%s/%s", target, rest);
        }
        done = target == NULL ? next : *target == '/' ? "/" : done;
    }
    return done;
}
