#include "git/index.h"

#include "git/config_file.h"
#include "git/objects.h"
#include "git/paths.h"
#include "project/path.h"
#include "project/read.h"

#include <errno.h>

typedef Array(git_tree *) Trees;

/* Such an entry looks staged, but holds an empty text that will not be committed. */
static bool is_only_intended(const git_index_entry *entry)
{
    return entry != NULL && (entry->flags_extended & GIT_INDEX_ENTRY_INTENT_TO_ADD);
}

static bool is_staged_file(const git_index_entry *entry)
{
    return entry_is_file(entry) && !is_only_intended(entry) && git_index_entry_stage(entry) == 0;
}

static bool read_parent_trees(const Repository *repository, Trees *trees)
{
    ObjectIds parents = {0};
    bool read = objects_parents(repository, &parents);
    for (uint32_t at = 0; read && at < parents.count; at++) {
        git_tree *tree = NULL;
        read = objects_tree_of(repository, &parents.items[at], &tree);
        array_push(trees, tree);
    }
    array_free(&parents);
    return read;
}

static void trees_free(Trees *trees)
{
    array_each (at, trees) {
        git_tree_free(trees->items[at]);
    }
    array_free(trees);
}

/* Looks for a tree that has the entry's text at the entry's path. */
static Lookup find_in_trees(const Trees *trees, const git_index_entry *entry)
{
    array_each (at, trees) {
        git_oid id;
        Lookup lookup = objects_find(trees->items[at], entry->path, &id);
        if (lookup == LOOKUP_FAILED || (lookup == LOOKUP_FOUND && git_oid_equal(&id, &entry->id))) {
            return lookup;
        }
    }
    return LOOKUP_ABSENT;
}

/* libgit2 reads the attributes, but may not see the setting that says where they are. */
static const char *point_at_attributes(Git *git, const Repository *repository)
{
    static const char KEY[] = "core.attributesfile";
    Arena *arena = &git->arena;
    const GitSetting *setting = config_find(&repository->config, KEY);
    if (setting == NULL) {
        return NULL;
    }
    const char *path = setting->value != NULL ? config_expand_path(arena, setting->value) : NULL;
    return path != NULL
               ? git_impose_setting(git, repository, KEY, path_join(arena, repository->root, path))
               : "cannot tell which file core.attributesFile means";
}

/* libgit2 runs no filter driver, so such a blob may be anything: ciphertext, or a pointer. */
static bool is_filtered(const Repository *repository, const char *path)
{
    const char *value = NULL;
    return git_attr_get(&value, repository->handle, GIT_ATTR_CHECK_INDEX_THEN_FILE, path,
                        "filter") == 0 &&
           GIT_ATTR_HAS_VALUE(value);
}

const char *index_filter_obstacle(Git *git, const Repository *repository, const char *path)
{
    const char *failure = point_at_attributes(git, repository);
    return failure == NULL && is_filtered(repository, path_inside(repository->root, path))
               ? "it goes through a filter driver, which only git can run"
               : failure;
}

static void note_skipped(Git *git, const char *path, const char *why, Diagnostics *diagnostics)
{
    diagnose_path(diagnostics, SEVERITY_NOTE, path_relative(&git->arena, git->working_folder, path),
                  "skipped, because %s", why);
}

static void list_entries(Git *git, const Repository *repository, const Trees *parents,
                         Strings *found, Diagnostics *diagnostics)
{
    for (size_t at = 0; at < git_index_entrycount(repository->index); at++) {
        const git_index_entry *entry = git_index_get_byindex(repository->index, at);
        bool conflicted = git_index_entry_is_conflict(entry);
        if (!path_is_source(entry->path) || !(conflicted || is_staged_file(entry))) {
            continue;
        }
        Lookup committed = conflicted ? LOOKUP_ABSENT : find_in_trees(parents, entry);
        if (committed == LOOKUP_FOUND) {
            continue;
        }
        const char *path = path_join(&git->arena, repository->root, entry->path);
        if (committed == LOOKUP_FAILED) {
            diagnose_path(diagnostics, SEVERITY_ERROR,
                          path_relative(&git->arena, git->working_folder, path),
                          "cannot tell whether this file has changed: %s",
                          objects_failure(&git->arena, repository));
        } else if (conflicted) {
            note_skipped(git, path, "it has a merge conflict", diagnostics);
        } else if (is_filtered(repository, entry->path)) {
            note_skipped(git, path, "its staged text comes from a filter driver", diagnostics);
        } else {
            array_push(found, path);
        }
    }
}

void index_list_staged(Git *git, const Repository *repository, Strings *found,
                       Diagnostics *diagnostics)
{
    Trees parents = {0};
    const char *failure = point_at_attributes(git, repository);
    if (failure != NULL) {
        diagnose_path(diagnostics, SEVERITY_ERROR, NULL, "cannot read git's attributes: %s",
                      failure);
    } else if (!read_parent_trees(repository, &parents)) {
        diagnose_path(diagnostics, SEVERITY_ERROR, NULL, "cannot read %s: %s",
                      parents.count > 1 ? "MERGE_HEAD" : "HEAD",
                      objects_failure(&git->arena, repository));
    } else {
        list_entries(git, repository, &parents, found, diagnostics);
    }
    trees_free(&parents);
}

void index_list_all(Git *git, const Repository *repository, Strings *found, Strings *others)
{
    for (size_t at = 0; at < git_index_entrycount(repository->index); at++) {
        const git_index_entry *entry = git_index_get_byindex(repository->index, at);
        if (is_staged_file(entry) || entry->mode == GIT_FILEMODE_LINK) {
            Strings *list = entry_is_file(entry) && path_is_source(entry->path) ? found : others;
            array_push(list, path_join(&git->arena, repository->root, entry->path));
        }
    }
}

static bool is_in_submodule(const Repository *repository, const char *rooted)
{
    Buffer folder = {0};
    bool found = false;
    for (const char *slash = strchr(rooted, '/'); slash != NULL && !found;
         slash = strchr(slash + 1, '/')) {
        folder.count = 0;
        buffer_append(&folder, rooted, (size_t)(slash - rooted));
        const git_index_entry *entry =
            git_index_get_bypath(repository->index, buffer_string(&folder), 0);
        found = entry != NULL && entry->mode == GIT_FILEMODE_COMMIT;
    }
    array_free(&folder);
    return found;
}

int index_read(void *reader, const char *path, Buffer *bytes)
{
    const Repository *repository = reader;
    const char *rooted = path_inside(repository->root, path);
    if (rooted == NULL || is_in_submodule(repository, rooted)) {
        return read_file(path, bytes);
    }
    const git_index_entry *entry = git_index_get_bypath(repository->index, rooted, 0);
    if (entry == NULL || !is_staged_file(entry)) {
        return entry == NULL && git_index_find(NULL, repository->index, rooted) == 0 ? EBUSY
                                                                                     : ENOENT;
    }
    return objects_read(repository, &entry->id, bytes);
}

bool index_knows(Git *git, const Repository *repository, const char *path)
{
    const char *rooted = path_inside(repository->root, path);
    if (git_index_find(NULL, repository->index, rooted) == 0 ||
        git_index_find_prefix(NULL, repository->index, path_join(&git->arena, rooted, "")) == 0) {
        return true;
    }
    Trees parents = {0};
    git_oid id;
    bool known = read_parent_trees(repository, &parents) && parents.count > 0 &&
                 objects_find(parents.items[0], rooted, &id) == LOOKUP_FOUND;
    trees_free(&parents);
    return known;
}

bool index_commits_nothing(const Repository *repository)
{
    Trees parents = {0};
    git_diff *diff = NULL;
    git_diff_options options = {.version = GIT_DIFF_OPTIONS_VERSION,
                                .ignore_submodules = GIT_SUBMODULE_IGNORE_NONE};
    bool nothing = read_parent_trees(repository, &parents) && parents.count == 1 &&
                   git_diff_tree_to_index(&diff, repository->handle, parents.items[0],
                                          repository->index, &options) == 0;
    for (size_t at = 0; nothing && at < git_diff_num_deltas(diff); at++) {
        const git_diff_delta *delta = git_diff_get_delta(diff, at);
        nothing =
            delta->status == GIT_DELTA_ADDED &&
            is_only_intended(git_index_get_bypath(repository->index, delta->new_file.path, 0));
    }
    git_diff_free(diff);
    trees_free(&parents);
    return nothing;
}
