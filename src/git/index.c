#include "git/index.h"

#include "project/path.h"
#include "project/read.h"
#include "project/signals.h"

#include <errno.h>
#include <git2.h>

/* An intent-to-add entry looks staged, but holds an empty text that will not be committed. */
static bool is_staged_file(const git_index_entry *entry)
{
    bool regular = entry->mode == GIT_FILEMODE_BLOB || entry->mode == GIT_FILEMODE_BLOB_EXECUTABLE;
    return regular && !(entry->flags_extended & GIT_INDEX_ENTRY_INTENT_TO_ADD) &&
           git_index_entry_stage(entry) == 0;
}

/* With an unborn HEAD there is no tree, and everything in the index is new. */
static int head_tree(const Repository *repository, git_object **tree)
{
    return git_repository_head_unborn(repository->handle) == 1
               ? 0
               : git_revparse_single(tree, repository->handle, "HEAD^{tree}");
}

static bool differs_from(const git_tree *tree, const git_index_entry *entry)
{
    git_tree_entry *committed = NULL;
    bool same = tree != NULL && git_tree_entry_bypath(&committed, tree, entry->path) == 0 &&
                git_oid_equal(git_tree_entry_id(committed), &entry->id);
    git_tree_entry_free(committed);
    return !same;
}

/* libgit2 runs no filter driver, so such a blob may be anything: ciphertext, or a pointer. */
static bool is_filtered(const Repository *repository, const char *path)
{
    const char *value = NULL;
    return git_attr_get(&value, repository->handle, GIT_ATTR_CHECK_INDEX_THEN_FILE, path,
                        "filter") == 0 &&
           GIT_ATTR_HAS_VALUE(value);
}

static void note_skipped(Git *git, const char *path, const char *why, Diagnostics *diagnostics)
{
    diagnose_path(diagnostics, SEVERITY_NOTE, path_relative(&git->arena, git->working_folder, path),
                  "skipped, because %s", why);
}

void index_list_staged(Git *git, const Repository *repository, Strings *found,
                       Diagnostics *diagnostics)
{
    git_object *tree = NULL;
    if (head_tree(repository, &tree) != 0) {
        diagnose_path(diagnostics, SEVERITY_ERROR, NULL, "cannot read HEAD: %s",
                      git_last_failure());
        return;
    }
    for (size_t at = 0; at < git_index_entrycount(repository->index); at++) {
        const git_index_entry *entry = git_index_get_byindex(repository->index, at);
        bool conflicted = git_index_entry_is_conflict(entry);
        if (!path_is_source(entry->path) ||
            (!conflicted && !(is_staged_file(entry) && differs_from((git_tree *)tree, entry)))) {
            continue;
        }
        const char *path = path_join(&git->arena, repository->root, entry->path);
        if (conflicted) {
            note_skipped(git, path, "it has a merge conflict", diagnostics);
        } else if (is_filtered(repository, entry->path)) {
            note_skipped(git, path, "its staged text comes from a filter driver", diagnostics);
        } else {
            array_push(found, path);
        }
    }
    git_object_free(tree);
}

void index_list_all(Git *git, const Repository *repository, Strings *found)
{
    for (size_t at = 0; at < git_index_entrycount(repository->index); at++) {
        const git_index_entry *entry = git_index_get_byindex(repository->index, at);
        if (path_is_source(entry->path) && is_staged_file(entry)) {
            array_push(found, path_join(&git->arena, repository->root, entry->path));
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
    git_blob *blob = NULL;
    if (git_blob_lookup(&blob, repository->handle, &entry->id) != 0) {
        return EIO;
    }
    bool fits = git_blob_rawsize(blob) <= SOURCE_LIMIT;
    buffer_append(bytes, git_blob_rawcontent(blob), fits ? (size_t)git_blob_rawsize(blob) : 0);
    git_blob_free(blob);
    return fits ? 0 : EFBIG;
}

/* The new entry has no times and no size. Otherwise `git status` would take the file on disk for
 * unchanged whenever the two are of one length. Returns why it failed, or NULL. */
static const char *stage(const Repository *repository, const Replacement *replacement)
{
    const char *rooted = path_inside(repository->root, replacement->path);
    const git_index_entry *old =
        rooted != NULL ? git_index_get_bypath(repository->index, rooted, 0) : NULL;
    git_oid read;
    if (old == NULL ||
        git_odb_hash(&read, replacement->before->text, replacement->before->length,
                     GIT_OBJECT_BLOB) != 0 ||
        !git_oid_equal(&read, &old->id)) {
        return "its staged text has changed since it was read";
    }
    git_index_entry entry = {.mode = old->mode,
                             .flags = old->flags,
                             .flags_extended = old->flags_extended,
                             .path = rooted};
    bool staged =
        git_blob_create_from_buffer(&entry.id, repository->handle, replacement->after->text,
                                    replacement->after->length) == 0 &&
        git_index_add(repository->index, &entry) == 0;
    return staged ? NULL : git_last_failure();
}

bool index_replace(const Repository *repository, const Replacement *replacements, uint32_t count,
                   Diagnostics *errors)
{
    sigset_t mask = signals_postpone();
    git_libgit2_opts(GIT_OPT_ENABLE_FSYNC_GITDIR, 1);
    const char *failure = git_index_read(repository->index, true) == 0 ? NULL : git_last_failure();
    const Replacement *current = replacements;
    for (uint32_t at = 0; at < count && failure == NULL; at++) {
        current = &replacements[at];
        failure = stage(repository, current);
    }
    if (failure == NULL && git_index_write(repository->index) != 0) {
        failure = git_last_failure();
    }
    signals_resume(&mask);
    if (failure != NULL) {
        diagnose_path(errors, SEVERITY_ERROR, current->after->path,
                      "not staged, and the index is unchanged: %s", failure);
    }
    return failure == NULL;
}
