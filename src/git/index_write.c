/* Changing the index as git does: take the lock, and only then read, change and write. libgit2
 * locks only while it writes, which would undo a `git add` that came just before. So the lock is
 * taken here and filled with a copy of the index, and libgit2 edits that copy. */
#include "git/failure.h"
#include "git/index.h"
#include "git/objects.h"
#include "git/sharing.h"
#include "project/path.h"
#include "project/signals.h"

#include <errno.h>
#include <fcntl.h>
#include <git2/sys/repository.h>
#include <stdio.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

/* Editors and prompts take the lock all the time, for moments. */
enum {
    LOCK_ATTEMPTS = 50,
    LOCK_PAUSE_NS = 20 * 1000 * 1000
};

typedef struct {
    const Repository *repository;
    const Replacement *replacements;
    uint32_t count;
    const Replacement *current; /* the one that a failure is about */
    ObjectIds blobs;
    const char *index_path, *lock_path;
    Arena arena;
} Staging;

/* Each step returns why it failed, or NULL. */

static const char *store_blob(Staging *staging, const Source *text)
{
    const Repository *repository = staging->repository;
    git_oid id;
    if (git_blob_create_from_buffer(&id, repository->handle, text->text, text->length) != 0) {
        return git_last_failure();
    }
    array_push(&staging->blobs, id);
    const char *digits = git_oid_tostr_s(&id);
    const char *folder =
        arena_format(&staging->arena, "%s/%.2s", repository->objects_folder, digits);
    return git_share(repository, folder) &&
                   git_share(repository, path_join(&staging->arena, folder, digits + 2))
               ? NULL
               : strerror(errno);
}

static int take_lock(const char *path)
{
    for (unsigned attempt = 1;; attempt++) {
        int descriptor = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (descriptor >= 0 || errno != EEXIST || attempt == LOCK_ATTEMPTS) {
            return descriptor;
        }
        nanosleep(&(struct timespec){.tv_nsec = LOCK_PAUSE_NS}, NULL);
    }
}

static bool copy_bytes(int from, int to)
{
    char block[BUFSIZ];
    ssize_t count = 0;
    while ((count = read(from, block, sizeof block)) > 0) {
        for (ssize_t done = 0, step = 0; done < count; done += step) {
            if ((step = write(to, block + done, (size_t)(count - done))) < 0) {
                return false;
            }
        }
    }
    return count == 0;
}

/* The copy is no younger than the index, whose age tells which entries' times can be trusted. */
static const char *copy_index(const char *path, int lock)
{
    struct stat status;
    int index = open(path, O_RDONLY | O_CLOEXEC);
    bool copied = index >= 0 && fstat(index, &status) == 0 && copy_bytes(index, lock) &&
                  futimens(lock, (struct timespec[]){{.tv_sec = status.st_mtime},
                                                     {.tv_sec = status.st_mtime}}) == 0;
    const char *failure = copied ? NULL : strerror(errno);
    if (index >= 0) {
        close(index);
    }
    return close(lock) != 0 && copied ? strerror(errno) : failure;
}

/* The new entry has no times and no size. Otherwise `git status` would take the file on disk for
 * unchanged whenever the two are of one length. */
static const char *stage(git_index *index, const char *rooted, const Source *before, git_oid blob)
{
    const git_index_entry *old = rooted != NULL ? git_index_get_bypath(index, rooted, 0) : NULL;
    git_oid read;
    if (old == NULL || git_odb_hash(&read, before->text, before->length, GIT_OBJECT_BLOB) != 0 ||
        !git_oid_equal(&read, &old->id)) {
        return "its staged text has changed since it was read";
    }
    git_index_entry entry = {.mode = old->mode,
                             .id = blob,
                             .flags = old->flags,
                             .flags_extended = old->flags_extended,
                             .path = rooted};
    return git_index_add(index, &entry) == 0 ? NULL : git_last_failure();
}

static const char *confirm(const Repository *repository, git_index *index, const char *rooted)
{
    const git_index_entry *read =
        rooted != NULL ? git_index_get_bypath(repository->index, rooted, 0) : NULL;
    const git_index_entry *now = read != NULL ? git_index_get_bypath(index, rooted, 0) : NULL;
    return read == NULL || (now != NULL && git_oid_equal(&read->id, &now->id))
               ? NULL
               : "the edits depend on its staged text, which has changed since it was read";
}

/* While it is edited the copy is the repository's index, so that libgit2 can look at the files of
 * the entries whose times cannot be trusted. */
static const char *edit_copy(Staging *staging)
{
    const Repository *repository = staging->repository;
    git_index *copy = NULL;
    const char *failure = git_index_open(&copy, staging->lock_path) == 0 &&
                                  git_repository_set_index(repository->handle, copy) == 0
                              ? NULL
                              : git_last_failure();
    for (uint32_t at = 0, blob = 0; at < staging->count && failure == NULL; at++) {
        const Replacement *current = staging->current = &staging->replacements[at];
        const char *rooted = path_inside(repository->root, current->path);
        failure = current->after != NULL
                      ? stage(copy, rooted, current->before, staging->blobs.items[blob++])
                      : confirm(repository, copy, rooted);
    }
    if (failure == NULL && git_index_write(copy) != 0) {
        failure = git_last_failure();
    }
    git_repository_set_index(repository->handle, repository->index);
    git_index_free(copy);
    return failure;
}

static const char *replace_index(Staging *staging)
{
    int lock = take_lock(staging->lock_path);
    if (lock < 0) {
        return arena_format(&staging->arena, "cannot create %s: %s", staging->lock_path,
                            errno == EEXIST ? "another git process has locked the index"
                                            : strerror(errno));
    }
    const char *failure = copy_index(staging->index_path, lock);
    failure = failure != NULL ? failure : edit_copy(staging);
    if (failure == NULL && (!git_share(staging->repository, staging->lock_path) ||
                            rename(staging->lock_path, staging->index_path) != 0)) {
        failure = strerror(errno);
    }
    if (failure != NULL) {
        unlink(staging->lock_path);
    }
    return failure;
}

/* The blobs take the time, so they are stored before the lock is taken. */
bool index_replace(const Repository *repository, const Replacement *replacements, uint32_t count,
                   Diagnostics *errors)
{
    Staging staging = {.repository = repository,
                       .replacements = replacements,
                       .count = count,
                       .current = replacements,
                       .index_path = git_index_path(repository->index)};
    staging.lock_path = arena_format(&staging.arena, "%s.lock", staging.index_path);
    sigset_t mask = signals_postpone();
    git_libgit2_opts(GIT_OPT_ENABLE_FSYNC_GITDIR, 1);
    const char *failure = NULL;
    for (uint32_t at = 0; at < count && failure == NULL; at++) {
        staging.current = &replacements[at];
        failure = signals_waiting()                ? "the run was interrupted"
                  : replacements[at].after != NULL ? store_blob(&staging, replacements[at].after)
                                                   : NULL;
    }
    failure = failure != NULL ? failure : replace_index(&staging);
    signals_resume(&mask);
    if (failure != NULL) {
        diagnose_path(errors, SEVERITY_ERROR, replacement_name(staging.current),
                      "not staged, and the index is unchanged: %s", failure);
    } else {
        git_index_read(repository->index, true);
    }
    array_free(&staging.blobs);
    arena_free(&staging.arena);
    return failure == NULL;
}
