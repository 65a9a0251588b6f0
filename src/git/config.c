#include "git/config.h"

#include "git/failure.h"
#include "git/paths.h"
#include "project/path.h"

#include <git2.h>
#include <unistd.h>

enum {
    INCLUDE_LIMIT = 10 /* git's own */
};

typedef struct {
    GitConfig *config;
    const GitConfig *earlier; /* the first pass, for conditions on remotes */
    Arena *arena;
    const char *git_folder;
    bool asks_about_remotes;
    const char *failure;
} Loader;

/* Where a setting stands. */
typedef struct {
    const char *file; /* NULL for the environment */
    ConfigScope scope;
    bool is_conditional;
    unsigned depth;
} Origin;

/* libgit2 follows plain includes by itself, and says only how deep each entry is. */
typedef struct {
    Loader *loader;
    Origin origin;
    const char *files[INCLUDE_LIMIT + 2]; /* by depth */
} Parse;

static void load_file(Loader *loader, Origin origin);

static const char *included_file(Loader *loader, Origin origin, const char *value)
{
    const char *path = value != NULL ? config_expand_path(loader->arena, value) : NULL;
    if (path == NULL || (origin.file == NULL && *path != '/')) {
        loader->failure = arena_format(
            loader->arena, "cannot tell which file the include '%s' in %s means",
            value != NULL ? value : "", origin.file != NULL ? origin.file : "the environment");
        return NULL;
    }
    return *path == '/' ? path
                        : path_join(loader->arena, path_folder(loader->arena, origin.file), path);
}

/* The CONDITION of "includeif.CONDITION.path", or NULL. */
static const char *condition_of(Arena *arena, const char *key)
{
    const char *first = strchr(key, '.');
    const char *last = strrchr(key, '.');
    return has_prefix(key, "includeif.") && last > first && strcmp(last, ".path") == 0
               ? arena_copy(arena, first + 1, (size_t)(last - first - 1))
               : NULL;
}

/* Returns the file that the setting includes, if it does. */
static const char *take_setting(Loader *loader, Origin origin, const char *key, const char *value)
{
    Arena *arena = loader->arena;
    array_push(loader->config, (GitSetting){arena_string(arena, key),
                                            value != NULL ? arena_string(arena, value) : NULL,
                                            origin.scope, origin.is_conditional});
    const char *condition = condition_of(arena, key);
    loader->asks_about_remotes |= condition != NULL && has_prefix(condition, "hasconfig:");
    bool includes = condition != NULL ? config_condition_holds(arena, condition, origin.file,
                                                               loader->git_folder, loader->earlier)
                                      : strcmp(key, "include.path") == 0;
    const char *file =
        includes ? included_file(loader, origin, array_last(loader->config).value) : NULL;
    if (file == NULL) {
        return NULL;
    }
    bool libgit2_follows = condition == NULL && origin.file != NULL && *value != '%' &&
                           (*value != '~' || value[1] == '/');
    if (!libgit2_follows) {
        load_file(loader, (Origin){file, origin.scope, origin.is_conditional || condition != NULL,
                                   origin.depth + 1});
    }
    return file;
}

static int take_entry(const git_config_entry *entry, void *payload)
{
    Parse *parse = payload;
    unsigned depth = entry->include_depth < INCLUDE_LIMIT ? entry->include_depth : INCLUDE_LIMIT;
    Origin origin = parse->origin;
    origin.file = parse->files[depth];
    origin.depth += depth;
    parse->files[depth + 1] = take_setting(parse->loader, origin, entry->name, entry->value);
    return parse->loader->failure != NULL;
}

static void load_file(Loader *loader, Origin origin)
{
    if (loader->failure != NULL || origin.file == NULL || access(origin.file, F_OK) != 0) {
        return;
    }
    if (origin.depth > INCLUDE_LIMIT) {
        loader->failure = arena_format(loader->arena, "%s is included more than %d levels deep",
                                       origin.file, INCLUDE_LIMIT);
        return;
    }
    git_config *file = NULL;
    Parse parse = {loader, origin, {origin.file}};
    if ((git_config_open_ondisk(&file, origin.file) != 0 ||
         git_config_foreach(file, take_entry, &parse) != 0) &&
        loader->failure == NULL) {
        loader->failure = arena_string(loader->arena, git_last_failure());
    }
    git_config_free(file);
}

static bool is_true(const char *value)
{
    int truth = 0;
    return git_config_parse_bool(&truth, value) == 0 && truth;
}

static void load_user_files(Loader *loader)
{
    const char *no_system = getenv("GIT_CONFIG_NOSYSTEM");
    const char *system = getenv("GIT_CONFIG_SYSTEM");
    const char *global = getenv("GIT_CONFIG_GLOBAL");
    const char *files[] = {
        system != NULL ? system : "/etc/gitconfig",
        global != NULL ? NULL : config_xdg_path(loader->arena, "config"),
        global != NULL ? global : config_expand_path(loader->arena, "~/.gitconfig"),
    };
    for (size_t at = no_system != NULL && is_true(no_system); at < COUNT_OF(files); at++) {
        load_file(loader, (Origin){.file = files[at], .scope = SCOPE_USER});
    }
}

static void load_levels(Loader *loader, const char *common_folder)
{
    Arena *arena = loader->arena;
    load_user_files(loader);
    load_file(loader, (Origin){.file = path_join(arena, common_folder, "config"),
                               .scope = SCOPE_REPOSITORY});
    const GitSetting *extension = config_find(loader->config, "extensions.worktreeconfig");
    if (extension != NULL && extension->scope == SCOPE_REPOSITORY && is_true(extension->value)) {
        load_file(loader, (Origin){.file = path_join(arena, loader->git_folder, "config.worktree"),
                                   .scope = SCOPE_REPOSITORY});
    }
    GitConfig variables = {0};
    if (loader->failure == NULL) {
        loader->failure = config_read_variables(&variables, arena);
    }
    array_each (at, &variables) {
        take_setting(loader, (Origin){.scope = SCOPE_COMMAND}, variables.items[at].key,
                     variables.items[at].value);
    }
    array_free(&variables);
}

/* A condition on remotes sees those that are set later too, so it needs a second pass. */
const char *config_load(GitConfig *config, Arena *arena, const char *git_folder,
                        const char *common_folder)
{
    GitConfig earlier = {0};
    Loader loader = {
        .config = config, .earlier = &earlier, .arena = arena, .git_folder = git_folder};
    load_levels(&loader, common_folder);
    if (loader.asks_about_remotes && loader.failure == NULL) {
        earlier = *config;
        *config = (GitConfig){0};
        load_levels(&loader, common_folder);
        array_free(&earlier);
    }
    return loader.failure;
}

const GitSetting *config_find(const GitConfig *config, const char *key)
{
    for (uint32_t at = config->count; at-- > 0;) {
        if (strcmp(config->items[at].key, key) == 0) {
            return &config->items[at];
        }
    }
    return NULL;
}

bool config_is_true(const GitConfig *config, const char *key)
{
    const GitSetting *setting = config_find(config, key);
    return setting != NULL && is_true(setting->value);
}
