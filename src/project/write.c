#include "project/write.h"

#include "base/memory.h"
#include "project/attributes.h"
#include "project/path.h"
#include "project/signals.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

/* Hidden, and not a source file, in case a kill leaves one behind. */
#define TEMPORARY_NAME ".freest-annotate-XXXXXX"
#define TEMPORARY_SUFFIX "XXXXXX"

/* A run holds a lock for microseconds, unless it has been suspended. */
enum {
    LOCK_ATTEMPTS = 500,
    LOCK_PAUSE_MS = 10
};

typedef struct {
    const char *what; /* NULL for success */
    int error;        /* an errno value, or 0 */
} Failure;

typedef struct {
    const Replacement *replacement;
    char *temporary;
    bool has_temporary, replaced;
    bool built_upon; /* someone has changed its new text */
    struct stat status;
} Job;

static const Failure SUCCESS = {NULL, 0};
static const char CHANGED[] = "it has changed since it was read";
static const char LOCKED[] = "another process keeps it locked, perhaps a run that is suspended";

static Failure system_failure(const char *what)
{
    return (Failure){what, errno};
}

/* Even for root, who could write it: someone took the permission away on purpose. */
bool is_read_only(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && ((status.st_mode & 0222) == 0 || access(path, W_OK) != 0);
}

static Failure compare_contents(int descriptor, const Source *expected)
{
    char block[BUFSIZ];
    size_t done = 0;
    for (ssize_t count = 0; (count = read(descriptor, block, sizeof block)) != 0;
         done += (size_t)count) {
        if (count < 0) {
            return system_failure("cannot read it again");
        }
        if ((size_t)count > expected->length - done ||
            memcmp(block, expected->text + done, (size_t)count) != 0) {
            return (Failure){CHANGED, 0};
        }
    }
    return done == expected->length ? SUCCESS : (Failure){CHANGED, 0};
}

/* Bytes are compared, as times are too coarse to show a quick edit. The file's status then shows
 * whether it was replaced since it was opened, or saved during the comparison. */
static Failure check_unchanged(int descriptor, const char *path, const Source *expected)
{
    struct stat opened;
    struct stat now;
    if (descriptor < 0 || fstat(descriptor, &opened) != 0) {
        return errno == ENOENT ? (Failure){CHANGED, 0} : system_failure("cannot read it again");
    }
    Failure failure = compare_contents(descriptor, expected);
    if (failure.what == NULL && stat(path, &now) != 0) {
        return system_failure("cannot find it again");
    }
    return failure.what != NULL || (now.st_ino == opened.st_ino && now.st_size == opened.st_size &&
                                    now.st_mtime == opened.st_mtime)
               ? failure
               : (Failure){CHANGED, 0};
}

/* The lock ends with the descriptor, or with the process. Where the file system has no locks, the
 * comparison has to do alone. */
static Failure lock(int descriptor)
{
    struct flock whole = {.l_type = F_WRLCK, .l_whence = SEEK_SET};
    for (int attempt = 0; attempt < LOCK_ATTEMPTS; attempt++) {
        if (fcntl(descriptor, F_SETLK, &whole) == 0 || (errno != EAGAIN && errno != EACCES)) {
            return SUCCESS;
        }
        poll(NULL, 0, LOCK_PAUSE_MS);
    }
    return (Failure){LOCKED, 0};
}

static int open_again(const char *path, int access)
{
    return open(path, access | O_CLOEXEC | O_NONBLOCK | O_NOFOLLOW);
}

/* Only root may give a file away. Anyone else keeps at least the group, if they are in it. */
static bool keep_owner(int descriptor, const struct stat *status)
{
    return fchown(descriptor, status->st_uid, status->st_gid) == 0 ||
           fchown(descriptor, (uid_t)-1, status->st_gid) == 0;
}

/* The rights of one group must not pass to another. */
static Failure keep_access(int descriptor, const Job *job)
{
    const struct stat *status = &job->status;
    if (job->replacement->before != NULL) {
        struct stat made;
        bool group_matters = ((status->st_mode >> 3) & 07) != (status->st_mode & 07);
        if (!keep_owner(descriptor, status) && group_matters &&
            (fstat(descriptor, &made) != 0 || made.st_gid != status->st_gid)) {
            return system_failure("cannot keep its group");
        }
        if (!attributes_copy(job->replacement->path, descriptor)) {
            return system_failure("cannot keep its access control list or extended attributes");
        }
    }
    return fchmod(descriptor, status->st_mode & 07777) == 0
               ? SUCCESS
               : system_failure("cannot keep its mode");
}

static Failure fill(int descriptor, const Source *text, const Job *job)
{
    for (size_t done = 0; done < text->length;) {
        ssize_t count = write(descriptor, text->text + done, text->length - done);
        if (count < 0) {
            return system_failure("cannot write its new text");
        }
        done += (size_t)count;
    }
    Failure failure = keep_access(descriptor, job);
    if (failure.what != NULL) {
        return failure;
    }
    return fsync(descriptor) == 0 ? SUCCESS : system_failure("cannot sync its new text");
}

static Failure write_temporary(Job *job, const Source *text)
{
    memcpy(strrchr(job->temporary, '-') + 1, TEMPORARY_SUFFIX, sizeof TEMPORARY_SUFFIX);
    int descriptor = mkstemp(job->temporary);
    if (descriptor < 0) {
        return system_failure("cannot create a temporary file beside it");
    }
    job->has_temporary = true;
    Failure failure = fill(descriptor, text, job);
    if (close(descriptor) != 0 && failure.what == NULL) {
        return system_failure("cannot close its new text");
    }
    return failure;
}

static Failure prepare(Job *job)
{
    const Replacement *replacement = job->replacement;
    if (replacement->after == NULL) {
        return SUCCESS;
    }
    if (replacement->before == NULL) {
        job->status = (struct stat){.st_mode = 0755};
    } else if (stat(replacement->path, &job->status) != 0) {
        return system_failure("cannot find it again");
    } else if (is_read_only(replacement->path)) {
        return (Failure){"it is read-only", 0};
    }
    Failure failure = write_temporary(job, replacement->after);
    return failure.what == NULL && signals_waiting() ? (Failure){"the run was interrupted", 0}
                                                     : failure;
}

static Failure confirm(Job *job)
{
    const Replacement *replacement = job->replacement;
    if (replacement->before == NULL || job->replaced) {
        return SUCCESS;
    }
    int descriptor = open_again(replacement->path, O_RDONLY);
    Failure failure = check_unchanged(descriptor, replacement->path, replacement->before);
    if (descriptor >= 0) {
        close(descriptor);
    }
    return failure;
}

/* Puts the temporary file in place, if the target still has the text that this run knows. */
static Failure install(Job *job)
{
    const Replacement *replacement = job->replacement;
    if (!job->has_temporary) {
        return SUCCESS;
    }
    const Source *expected = job->replaced ? replacement->after : replacement->before;
    int descriptor = expected != NULL ? open_again(replacement->path, O_RDWR) : -1;
    Failure failure = descriptor >= 0 ? lock(descriptor) : SUCCESS;
    if (failure.what == NULL && expected != NULL) {
        failure = check_unchanged(descriptor, replacement->path, expected);
    }
    if (failure.what == NULL && rename(job->temporary, replacement->path) != 0) {
        failure = system_failure("cannot put its new text in place");
    }
    if (descriptor >= 0) {
        close(descriptor);
    }
    job->has_temporary = failure.what != NULL;
    job->replaced ^= failure.what == NULL;
    return failure;
}

static void remove_temporary(Job *job)
{
    if (job->has_temporary) {
        unlink(job->temporary);
        job->has_temporary = false;
    }
}

/* The edits of a run are safe only together, so after a failure the old texts go back. */
static void undo(Job *job)
{
    remove_temporary(job);
    if (job->replaced && write_temporary(job, job->replacement->before).what == NULL) {
        job->built_upon = install(job).what == CHANGED;
    }
    remove_temporary(job);
}

/* Runs one step for every job, and stops at a failure. `*failed` is then that job's index. */
static Failure for_all(Job *jobs, uint32_t count, Failure (*step)(Job *), uint32_t *failed)
{
    for (*failed = 0; *failed < count; ++*failed) {
        Failure failure = step(&jobs[*failed]);
        if (failure.what != NULL) {
            return failure;
        }
    }
    return SUCCESS;
}

static void report(const Job *jobs, uint32_t count, uint32_t failed, Failure failure,
                   Diagnostics *errors)
{
    bool untouched = true;
    for (uint32_t at = 0; at < count; at++) {
        if (jobs[at].replaced) {
            untouched = false;
            diagnose_path(errors, SEVERITY_ERROR, replacement_name(jobs[at].replacement),
                          "this file %s; run again to finish the others",
                          jobs[at].built_upon
                              ? "got its new text and has changed again since, so it stays as it is"
                              : "has its new text, and the old could not be put back");
        }
    }
    const Replacement *culprit = jobs[failed].replacement;
    diagnose_path(errors, SEVERITY_ERROR, replacement_name(culprit), "%s: %s%s%s%s",
                  culprit->after != NULL ? "not written" : "the edits depend on this file",
                  failure.what, failure.error != 0 ? ": " : "",
                  failure.error != 0 ? strerror(failure.error) : "",
                  untouched && count > 1 ? "; no other file was changed either" : "");
}

static int compare_jobs(const void *left, const void *right)
{
    return strcmp(((const Job *)left)->replacement->path, ((const Job *)right)->replacement->path);
}

/* All runs take their files in one order, so the first that two share decides between them. Where
 * each changes a file that the other only relies on, the last step shows that to at least one. */
WriteResult replace_files(const Replacement *replacements, uint32_t count, Diagnostics *errors)
{
    static Failure (*const STEPS[])(Job *) = {prepare, confirm, install, confirm};
    Arena arena = {0};
    Job *jobs = memory_zeroed(count, sizeof *jobs);
    for (uint32_t at = 0; at < count; at++) {
        const char *temporary =
            path_join(&arena, path_folder(&arena, replacements[at].path), TEMPORARY_NAME);
        jobs[at] =
            (Job){.replacement = &replacements[at], .temporary = arena_string(&arena, temporary)};
    }
    qsort(jobs, count, sizeof *jobs, compare_jobs);

    sigset_t mask = signals_postpone();
    Failure failure = SUCCESS;
    uint32_t failed = 0;
    for (size_t step = 0; step < COUNT_OF(STEPS) && failure.what == NULL; step++) {
        failure = for_all(jobs, count, STEPS[step], &failed);
    }
    for (uint32_t at = 0; at < count && failure.what != NULL; at++) {
        undo(&jobs[at]);
    }
    signals_resume(&mask);

    if (failure.what != NULL) {
        report(jobs, count, failed, failure, errors);
    }
    free(jobs);
    arena_free(&arena);
    return failure.what == NULL                                ? WRITE_DONE
           : failure.what == CHANGED || failure.what == LOCKED ? WRITE_OVERTAKEN
                                                               : WRITE_FAILED;
}
