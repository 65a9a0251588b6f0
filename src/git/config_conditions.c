/* The conditions of includeIf, as git-config(1) gives them. One that is unknown is false. */
#include "git/config.h"
#include "git/glob.h"
#include "git/paths.h"
#include "project/path.h"

/* A pattern that ends in a slash takes in all that is below. */
static const char *with_contents(Arena *arena, const char *pattern)
{
    return *path_base_name(pattern) == '\0' ? arena_format(arena, "%s**", pattern) : pattern;
}

static const char *folder_pattern(Arena *arena, const char *pattern, const char *file)
{
    const char *home = config_expand_path(arena, "~");
    if (has_prefix(pattern, "~/") && home != NULL) {
        return path_join(arena, path_resolve(arena, home), pattern + 2);
    }
    if (has_prefix(pattern, "./") && file != NULL) {
        return path_join(arena, path_folder(arena, path_resolve(arena, file)), pattern + 2);
    }
    const char *expanded = config_expand_path(arena, pattern);
    return path_join(arena, "**", expanded != NULL ? expanded : pattern);
}

/* Git also tries the folder by the name that the shell reached it by. */
static bool is_in_folder(Arena *arena, const char *pattern, const char *git_folder, bool any_case)
{
    const char *shell_folder = getenv("PWD");
    const char *alias = path_join(arena, shell_folder != NULL ? shell_folder : "/", ".git");
    pattern = with_contents(arena, pattern);
    return glob_matches(pattern, git_folder, any_case) ||
           (strcmp(path_resolve(arena, alias), git_folder) == 0 &&
            glob_matches(pattern, alias, any_case));
}

static bool is_on_branch(Arena *arena, const char *pattern, const char *git_folder)
{
    const char *branch =
        git_read_line(arena, path_join(arena, git_folder, "HEAD"), "ref: refs/heads/");
    return branch != NULL && glob_matches(with_contents(arena, pattern), branch, false);
}

static bool has_remote(const char *pattern, const GitConfig *known)
{
    array_each (at, known) {
        const GitSetting *setting = &known->items[at];
        if (has_prefix(setting->key, "remote.") && setting->value != NULL &&
            strcmp(strrchr(setting->key, '.'), ".url") == 0 &&
            glob_matches(pattern, setting->value, false)) {
            return true;
        }
    }
    return false;
}

bool config_condition_holds(Arena *arena, const char *condition, const char *file,
                            const char *git_folder, const GitConfig *known)
{
    static const char REMOTE[] = "hasconfig:remote.*.url:";
    bool any_case = has_prefix(condition, "gitdir/i:");
    if (any_case || has_prefix(condition, "gitdir:")) {
        return is_in_folder(arena, folder_pattern(arena, strchr(condition, ':') + 1, file),
                            git_folder, any_case);
    }
    if (has_prefix(condition, "onbranch:")) {
        return is_on_branch(arena, strchr(condition, ':') + 1, git_folder);
    }
    return has_prefix(condition, REMOTE) && has_remote(condition + strlen(REMOTE), known);
}
