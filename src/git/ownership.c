#include "git/ownership.h"

#include "git/paths.h"
#include "project/path.h"

#include <sys/stat.h>
#include <unistd.h>

/* Under sudo, root stands for the user who ran it too. What is not there has no owner to doubt. */
static bool is_ours(const char *path)
{
    struct stat status;
    if (lstat(path, &status) != 0 || status.st_uid == geteuid()) {
        return true;
    }
    const char *invoker = getenv("SUDO_UID");
    return geteuid() == 0 && invoker != NULL && strtoul(invoker, NULL, 10) == status.st_uid;
}

static bool names_root(Arena *arena, const char *value, const char *root)
{
    const char *path = config_expand_path(arena, value);
    if (path == NULL || *path != '/') {
        return strcmp(value, "*") == 0;
    }
    if (strcmp(path_base_name(path), "*") == 0) {
        const char *below = path_inside(path_resolve(arena, path_folder(arena, path)), root);
        return below != NULL && *below != '\0';
    }
    return strcmp(path_resolve(arena, path), root) == 0;
}

/* A repository cannot vouch for itself, and an empty value forgets those before it. */
static bool is_listed_as_safe(Arena *arena, const Repository *repository)
{
    bool safe = false;
    array_each (at, &repository->config) {
        const GitSetting *setting = &repository->config.items[at];
        if (strcmp(setting->key, "safe.directory") == 0 && setting->scope != SCOPE_REPOSITORY &&
            !setting->is_conditional) {
            safe = setting->value != NULL && *setting->value != '\0' &&
                   (safe || names_root(arena, setting->value, repository->root));
        }
    }
    return safe;
}

bool git_trusts(Arena *arena, const Repository *repository)
{
    return repository->is_named ||
           (is_ours(repository->root) && is_ours(path_join(arena, repository->root, ".git")) &&
            is_ours(repository->git_folder)) ||
           is_listed_as_safe(arena, repository);
}
