#include "git/ignore.h"

#include "git/glob.h"
#include "git/paths.h"
#include "git/sparse.h"
#include "project/path.h"
#include "project/read.h"

#include <sys/stat.h>

typedef struct {
    const char *pattern;
    bool takes_back, needs_folder;
    bool is_anchored; /* it is about the path from its file's folder, and not just the last name */
} IgnoreRule;

typedef struct IgnoreFile {
    const struct IgnoreFile *weaker; /* asked if this one has nothing to say */
    const char *folder;              /* from the root */
    bool folder_is_ignored;
    Array(IgnoreRule) rules;
} IgnoreFile;

/* Spaces at the end do not count, unless a backslash comes before them. */
static size_t significant_length(const char *line, size_t length)
{
    size_t kept = 0;
    length -= length > 0 && line[length - 1] == '\r';
    for (size_t at = 0; at < length; at++) {
        if (line[at] != ' ') {
            at += line[at] == '\\' && at + 1 < length;
            kept = at + 1;
        }
    }
    return kept;
}

static void add_rule(Ignores *ignores, IgnoreFile *file, const char *line, size_t length)
{
    length = significant_length(line, length);
    if (length == 0 || *line == '#') {
        return;
    }
    IgnoreRule rule = {.takes_back = *line == '!', .needs_folder = line[length - 1] == '/'};
    const char *pattern = arena_copy(&ignores->arena, line + rule.takes_back,
                                     length - rule.takes_back - rule.needs_folder);
    rule.is_anchored = strchr(pattern, '/') != NULL;
    rule.pattern = pattern + (*pattern == '/');
    array_push(&file->rules, rule);
}

/* Takes the bytes. */
static IgnoreFile *add_file(Ignores *ignores, const IgnoreFile *weaker, const char *folder,
                            Buffer *bytes)
{
    IgnoreFile *file = arena_allocate(&ignores->arena, sizeof *file);
    *file = (IgnoreFile){.weaker = weaker, .folder = folder};
    array_push(&ignores->files, file);
    Source source = {0};
    source_take(&source, bytes);
    for (size_t at = source_start(&source); at < source.length;) {
        size_t length = strcspn(source.text + at, "\n");
        add_rule(ignores, file, source.text + at, length);
        at += length + 1;
    }
    source_free(&source);
    return file;
}

/* Like git, this goes on without a file that it cannot read. */
static IgnoreFile *add_outer_file(Ignores *ignores, const IgnoreFile *weaker, const char *path)
{
    Buffer bytes = {0};
    if (path != NULL) {
        read_file(path_join(&ignores->arena, ignores->repository->root, path), &bytes);
    }
    return add_file(ignores, weaker, "", &bytes);
}

/* Git does not follow a .gitignore that is a link. */
static IgnoreFile *add_folder(Ignores *ignores, const IgnoreFile *weaker, const char *folder)
{
    Arena *arena = &ignores->arena;
    const char *path =
        path_join(arena, ignores->repository->root, path_join(arena, folder, ".gitignore"));
    Buffer bytes = {0};
    struct stat status;
    if (lstat(path, &status) != 0) {
        sparse_read(ignores->git, path, &bytes);
    } else if (S_ISREG(status.st_mode)) {
        read_file(path, &bytes);
    }
    IgnoreFile *file = add_file(ignores, weaker, folder, &bytes);
    names_intern(&ignores->folders, folder, strlen(folder));
    array_push(&ignores->by_folder, file);
    return file;
}

const char *ignores_open(Ignores *ignores, Git *git, const Repository *repository)
{
    *ignores = (Ignores){.git = git,
                         .repository = repository,
                         .any_case = config_is_true(&repository->config, "core.ignorecase")};
    Arena *arena = &ignores->arena;
    const GitSetting *setting = config_find(&repository->config, "core.excludesfile");
    const char *personal = setting == NULL          ? config_xdg_path(arena, "ignore")
                           : setting->value != NULL ? config_expand_path(arena, setting->value)
                                                    : NULL;
    const IgnoreFile *file = add_outer_file(ignores, NULL, personal);
    file =
        add_outer_file(ignores, file, path_join(arena, repository->common_folder, "info/exclude"));
    add_folder(ignores, file, "");
    return setting != NULL && personal == NULL ? "cannot tell which file core.excludesFile means"
                                               : NULL;
}

void ignores_close(Ignores *ignores)
{
    array_each (at, &ignores->files) {
        array_free(&ignores->files.items[at]->rules);
    }
    array_free(&ignores->files);
    array_free(&ignores->by_folder);
    names_free(&ignores->folders);
    arena_free(&ignores->arena);
}

/* The file of the folder that a path is in. */
static const IgnoreFile *file_beside(Ignores *ignores, const char *rooted)
{
    size_t length = (size_t)(path_base_name(rooted) - rooted);
    length -= length > 0;
    Name name = 0;
    if (names_find(&ignores->folders, rooted, length, &name)) {
        return ignores->by_folder.items[name];
    }
    const char *folder = arena_copy(&ignores->arena, rooted, length);
    IgnoreFile *file = add_folder(ignores, file_beside(ignores, folder), folder);
    file->folder_is_ignored = ignores_match(ignores, folder, true);
    return file;
}

/* The last rule that matches, in the nearest file that has one, decides. */
bool ignores_match(Ignores *ignores, const char *rooted, bool is_folder)
{
    const IgnoreFile *file = file_beside(ignores, rooted);
    if (file->folder_is_ignored) {
        return true;
    }
    const char *name = path_base_name(rooted);
    for (; file != NULL; file = file->weaker) {
        const char *inside = *file->folder != '\0' ? path_inside(file->folder, rooted) : rooted;
        for (uint32_t at = file->rules.count; at-- > 0;) {
            const IgnoreRule *rule = &file->rules.items[at];
            if ((is_folder || !rule->needs_folder) &&
                glob_matches(rule->pattern, rule->is_anchored ? inside : name, ignores->any_case)) {
                return !rule->takes_back;
            }
        }
    }
    return false;
}
