#include "git/history.h"

#include "project/path.h"

#include <git2.h>

const char *history_open(History *history, const Repository *repository, const char *revision)
{
    *history = (History){.repository = repository};
    git_object *named = NULL;
    git_object *tree = NULL;
    bool found = git_revparse_single(&named, repository->handle, revision) == 0 &&
                 git_object_peel(&tree, named, GIT_OBJECT_TREE) == 0;
    git_object_free(named);
    history->tree = (git_tree *)tree;
    return found ? NULL : git_last_failure();
}

void history_close(History *history)
{
    git_tree_free(history->tree);
    git_diff_free(history->renames);
}

/* The path that a file had at the revision, if it has been moved since. */
static const char *former_path(History *history, const char *rooted)
{
    if (history->renames == NULL) {
        static char PATTERN[] = "*" SOURCE_EXTENSION;
        git_diff_options options = {.version = GIT_DIFF_OPTIONS_VERSION};
        git_diff_find_options finding = {.version = GIT_DIFF_FIND_OPTIONS_VERSION};
        options.pathspec = (git_strarray){(char *[]){PATTERN}, 1};
        finding.flags = GIT_DIFF_FIND_RENAMES;
        if (git_diff_tree_to_index(&history->renames, history->repository->handle, history->tree,
                                   history->repository->index, &options) != 0) {
            return rooted;
        }
        git_diff_find_similar(history->renames, &finding);
    }
    for (size_t at = 0; at < git_diff_num_deltas(history->renames); at++) {
        const git_diff_delta *delta = git_diff_get_delta(history->renames, at);
        if (delta->status == GIT_DELTA_RENAMED && strcmp(delta->new_file.path, rooted) == 0) {
            return delta->old_file.path;
        }
    }
    return rooted;
}

static git_blob *old_text(History *history, const char *rooted)
{
    git_tree_entry *entry = NULL;
    git_blob *blob = NULL;
    if (git_tree_entry_bypath(&entry, history->tree, rooted) == 0 ||
        git_tree_entry_bypath(&entry, history->tree, former_path(history, rooted)) == 0) {
        git_blob_lookup(&blob, history->repository->handle, git_tree_entry_id(entry));
    }
    git_tree_entry_free(entry);
    return blob;
}

/* Removing lines changes the declaration before them if the first of them was indented, and so
 * belonged to it. */
static int note_line(const git_diff_delta *delta, const git_diff_hunk *hunk,
                     const git_diff_line *line, void *payload)
{
    (void)delta;
    LineRanges *changes = payload;
    bool first_removed =
        line->origin == GIT_DIFF_LINE_DELETION && line->old_lineno == hunk->old_start;
    bool first_added =
        line->origin == GIT_DIFF_LINE_ADDITION && line->new_lineno == hunk->new_start;
    uint32_t start = (uint32_t)hunk->new_start;
    if (first_added) {
        array_push(changes, (LineRange){start, start + (uint32_t)hunk->new_lines - 1});
    } else if (first_removed && hunk->new_lines == 0 &&
               (line->content[0] == ' ' || line->content[0] == '\t')) {
        array_push(changes, (LineRange){start, start});
    }
    return 0;
}

void history_changes(History *history, const char *path, const Source *text, LineRanges *changes)
{
    const char *rooted = path_inside(history->repository->root, path);
    git_blob *old = rooted != NULL ? old_text(history, rooted) : NULL;
    git_diff_options options = {.version = GIT_DIFF_OPTIONS_VERSION};
    options.flags = GIT_DIFF_FORCE_TEXT | GIT_DIFF_IGNORE_WHITESPACE_EOL;
    options.context_lines = 0;
    if (old == NULL || git_diff_blob_to_buffer(old, NULL, text->text, text->length, NULL, &options,
                                               NULL, NULL, NULL, note_line, changes) != 0) {
        changes->count = 0;
        array_push(changes, (LineRange){1, UINT32_MAX});
    }
    git_blob_free(old);
}
