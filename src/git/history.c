#include "git/history.h"

#include "git/failure.h"
#include "git/objects.h"
#include "project/path.h"
#include "project/read.h"

#include <errno.h>
#include <unistd.h>

static int replaces_an_object(const char *name, void *objects)
{
    git_oid id;
    return git_oid_fromstrp(&id, path_base_name(name)) == 0 && git_odb_exists(objects, &id);
}

/* libgit2 sees the history as it is stored. */
static const char *check_replacements(History *history)
{
    const Repository *repository = history->repository;
    if (access(path_join(&history->arena, repository->common_folder, "info/grafts"), F_OK) == 0) {
        return "libgit2 does not read info/grafts";
    }
    static const char KEY[] = "core.usereplacerefs";
    if (getenv("GIT_NO_REPLACE_OBJECTS") != NULL ||
        (config_find(&repository->config, KEY) != NULL &&
         !config_is_true(&repository->config, KEY))) {
        return NULL;
    }
    git_odb *objects = NULL;
    bool replaced = git_repository_odb(&objects, repository->handle) == 0 &&
                    git_reference_foreach_glob(repository->handle, "refs/replace/*",
                                               replaces_an_object, objects) > 0;
    git_odb_free(objects);
    return replaced ? "libgit2 does not follow 'git replace'; set GIT_NO_REPLACE_OBJECTS=1 to "
                      "compare without it"
                    : NULL;
}

static bool add_commit(ObjectIds *commits, const git_object *named)
{
    git_object *commit = NULL;
    bool peeled = git_object_peel(&commit, named, GIT_OBJECT_COMMIT) == 0;
    if (peeled) {
        array_push(commits, *git_object_id(commit));
    }
    git_object_free(commit);
    return peeled;
}

static Lookup find_base(const Repository *repository, const git_revspec *named, git_oid *base)
{
    ObjectIds commits = {0};
    Lookup lookup = LOOKUP_FOUND;
    *base = *git_object_id(named->from);
    if (!add_commit(&commits, named->from)) {
        lookup = named->to == NULL ? LOOKUP_FOUND : LOOKUP_FAILED;
    } else if (named->to != NULL ? !add_commit(&commits, named->to)
                                 : !objects_parents(repository, &commits)) {
        lookup = LOOKUP_FAILED;
    } else if (commits.count > 1) {
        lookup = merge_base_find(repository, &commits, base);
    }
    array_free(&commits);
    return lookup;
}

/* Git takes a lone `@` for HEAD wherever a name may stand, and libgit2 1.5 only by itself. */
static const char *spell_out_head(Arena *arena, const char *revision)
{
    Buffer text = {0};
    for (const char *at = revision; *at != '\0'; at++) {
        bool starts_name = at == revision || (at - revision >= 2 && strncmp(at - 2, "..", 2) == 0);
        if (*at == '@' && starts_name &&
            (strchr("~^", at[1]) != NULL || strncmp(at, "@..", 3) == 0)) {
            buffer_add(&text, "HEAD");
        } else {
            array_push(&text, *at);
        }
    }
    return buffer_finish(&text, arena);
}

const char *history_open(History *history, const Repository *repository, const char *revision)
{
    *history = (History){.repository = repository};
    const char *failure = check_replacements(history);
    if (failure != NULL) {
        return failure;
    }
    git_revspec named = {0};
    git_oid base;
    revision = spell_out_head(&history->arena, revision);
    Lookup lookup = git_revparse(&named, repository->handle, revision) == 0
                        ? find_base(repository, &named, &base)
                        : LOOKUP_FAILED;
    if (lookup == LOOKUP_ABSENT) {
        failure = git_repository_is_shallow(repository->handle) == 1
                      ? "this shallow clone does not reach back to a merge base; run 'git fetch "
                        "--unshallow'"
                      : "there is no merge base, since the two have no history in common";
    } else if (lookup == LOOKUP_FAILED || !objects_tree_of(repository, &base, &history->tree)) {
        failure = objects_failure(&history->arena, repository);
    }
    git_object_free(named.from);
    git_object_free(named.to);
    return failure;
}

void history_close(History *history)
{
    git_tree_free(history->tree);
    git_diff_free(history->renames);
    arena_free(&history->arena);
}

static bool find_renames(History *history)
{
    static char PATTERN[] = "*" SOURCE_EXTENSION;
    git_diff_options options = {.version = GIT_DIFF_OPTIONS_VERSION};
    git_diff_find_options finding = {.version = GIT_DIFF_FIND_OPTIONS_VERSION};
    options.pathspec = (git_strarray){(char *[]){PATTERN}, 1};
    finding.flags = GIT_DIFF_FIND_RENAMES;
    if (git_diff_tree_to_index(&history->renames, history->repository->handle, history->tree,
                               history->repository->index, &options) != 0 ||
        git_diff_find_similar(history->renames, &finding) != 0) {
        git_diff_free(history->renames);
        history->renames = NULL;
    }
    return history->renames != NULL;
}

/* The blob that a file had at the revision, under this path or one that it was moved from. */
static Lookup find_old(History *history, const char *rooted, git_oid *id)
{
    Lookup lookup = objects_find(history->tree, rooted, id);
    if (lookup != LOOKUP_ABSENT) {
        return lookup;
    }
    if (history->renames == NULL && !find_renames(history)) {
        return LOOKUP_FAILED;
    }
    for (size_t at = 0; at < git_diff_num_deltas(history->renames); at++) {
        const git_diff_delta *delta = git_diff_get_delta(history->renames, at);
        if (delta->status == GIT_DELTA_RENAMED && strcmp(delta->new_file.path, rooted) == 0) {
            *id = delta->old_file.id;
            return LOOKUP_FOUND;
        }
    }
    return LOOKUP_ABSENT;
}

static int note_hunk(const git_diff_delta *delta, const git_diff_hunk *hunk, void *payload)
{
    (void)delta;
    Difference *difference = payload;
    uint32_t start = (uint32_t)hunk->new_start;
    difference->removes |= hunk->old_lines > 0;
    if (hunk->new_lines > 0) {
        array_push(&difference->added, (LineRange){start, start + (uint32_t)hunk->new_lines - 1});
    } else {
        array_push(&difference->removals, (LineRange){start, start + 1});
    }
    return 0;
}

const char *history_compare(History *history, const char *path, const Source *text,
                            Difference *difference)
{
    *difference = (Difference){.old.path = text->path};
    Buffer bytes = {0};
    git_oid id;
    Lookup lookup = find_old(history, path_inside(history->repository->root, path), &id);
    int error = lookup == LOOKUP_FOUND ? objects_read(history->repository, &id, &bytes) : 0;
    source_take(&difference->old, &bytes);
    if (lookup == LOOKUP_FAILED || error != 0) {
        return error == EFBIG ? read_failure(error)
                              : objects_failure(&history->arena, history->repository);
    }
    if (lookup == LOOKUP_ABSENT) {
        array_push(&difference->added, (LineRange){1, UINT32_MAX});
        return NULL;
    }
    git_diff_options options = {.version = GIT_DIFF_OPTIONS_VERSION};
    options.flags = GIT_DIFF_FORCE_TEXT | GIT_DIFF_IGNORE_WHITESPACE_EOL;
    options.context_lines = 0;
    return git_diff_buffers(difference->old.text, difference->old.length, NULL, text->text,
                            text->length, NULL, &options, NULL, NULL, note_hunk, NULL,
                            difference) == 0
               ? NULL
               : git_last_failure();
}

void difference_free(Difference *difference)
{
    source_free(&difference->old);
    array_free(&difference->added);
    array_free(&difference->removals);
}
