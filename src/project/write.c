#include "project/write.h"

#include "base/memory.h"
#include "project/attributes.h"
#include "project/path.h"
#include "project/signals.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

/* Hidden, and not a source file, in case a kill leaves one behind. */
#define TEMPORARY_NAME ".freest-annotate-XXXXXX"
#define TEMPORARY_SUFFIX "XXXXXX"

typedef struct {
    const char *what; /* NULL for success */
    int error;        /* an errno value, or 0 */
} Failure;

typedef struct {
    const Replacement *replacement;
    char *temporary;
    bool has_temporary, replaced;
    struct stat status;
} Job;

static const Failure SUCCESS = {NULL, 0};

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
            return (Failure){"it has changed since it was read", 0};
        }
    }
    return done == expected->length ? SUCCESS : (Failure){"it has changed since it was read", 0};
}

/* Bytes are compared, not times, which are too coarse to show a quick edit. */
static Failure check_unchanged(const Replacement *replacement)
{
    if (replacement->before == NULL) {
        return SUCCESS;
    }
    int descriptor = open(replacement->path, O_RDONLY | O_CLOEXEC | O_NONBLOCK | O_NOFOLLOW);
    if (descriptor < 0) {
        return system_failure("cannot read it again");
    }
    Failure failure = compare_contents(descriptor, replacement->before);
    close(descriptor);
    return failure;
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
    return check_unchanged(job->replacement);
}

static Failure install(Job *job)
{
    if (rename(job->temporary, job->replacement->path) != 0) {
        return system_failure("cannot put its new text in place");
    }
    job->has_temporary = false;
    job->replaced = !job->replaced;
    return SUCCESS;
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
        install(job);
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
            diagnose_path(errors, SEVERITY_ERROR, jobs[at].replacement->after->path,
                          "this file has its new text, and the old could not be put back; run "
                          "again to finish the others");
        }
    }
    diagnose_path(errors, SEVERITY_ERROR, jobs[failed].replacement->after->path,
                  "not written: %s%s%s%s", failure.what, failure.error != 0 ? ": " : "",
                  failure.error != 0 ? strerror(failure.error) : "",
                  untouched && count > 1 ? "; no other file was changed either" : "");
}

bool replace_files(const Replacement *replacements, uint32_t count, Diagnostics *errors)
{
    static Failure (*const STEPS[])(Job *) = {prepare, confirm, install};
    Arena arena = {0};
    Job *jobs = memory_zeroed(count, sizeof *jobs);
    for (uint32_t at = 0; at < count; at++) {
        const char *temporary =
            path_join(&arena, path_folder(&arena, replacements[at].path), TEMPORARY_NAME);
        jobs[at] =
            (Job){.replacement = &replacements[at], .temporary = arena_string(&arena, temporary)};
    }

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
    return failure.what == NULL;
}
