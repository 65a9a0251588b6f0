/* The write path, with a fault injected at each of its system calls in turn. The linker's --wrap
 * sends those calls here. */
#ifdef HAVE_LD_WRAP

#include "project/path.h"
#include "project/read.h"
#include "project/write.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <setjmp.h>
#include <signal.h>
#include <stdio.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cmocka.h>

enum {
    FILE_COUNT = 3,
    MODE = 0640
};

typedef enum {
    NO_FAULT,
    FAIL_ONCE,
    FAIL_FROM_THEN_ON,
    SEND_SIGNAL,
    EDIT_LAST_FILE,
    SHORT_WRITES
} Fault;

static struct {
    Fault fault;
    int signal;
    unsigned at, calls;
    unsigned edited; /* a bit for each file that someone saves just after the first rename */
    const char *failed_call;
} plan;

static struct {
    Arena arena;
    const char *folder;
    Source before, after;
    Replacement replacements[FILE_COUNT];
} files;

static void put(const char *path, const char *text)
{
    FILE *file = fopen(path, "w");
    assert_non_null(file);
    assert_true(fputs(text, file) >= 0 && fclose(file) == 0);
    assert_int_equal(chmod(path, MODE), 0);
}

static bool fails(const char *call)
{
    bool due = plan.fault != NO_FAULT && ++plan.calls == plan.at;
    if (due && plan.fault == SEND_SIGNAL) {
        raise(plan.signal);
    } else if (due && plan.fault == EDIT_LAST_FILE) {
        put(files.replacements[FILE_COUNT - 1].path, "OLD text\n");
    } else if ((due && plan.fault == FAIL_ONCE) ||
               (plan.fault == FAIL_FROM_THEN_ON && plan.calls >= plan.at)) {
        plan.failed_call = call;
        errno = EIO;
        return true;
    }
    return false;
}

#define WRAP(Result, name, parameters, arguments)           \
    Result __real_##name parameters;                        \
    Result __wrap_##name parameters;                        \
    Result __wrap_##name parameters                         \
    {                                                       \
        return fails(#name) ? -1 : __real_##name arguments; \
    }

// NOLINTBEGIN(bugprone-reserved-identifier): the linker chooses these names
WRAP(int, stat, (const char *path, struct stat *status), (path, status))
WRAP(int, open, (const char *path, int flags, mode_t mode), (path, flags, mode))
WRAP(ssize_t, read, (int file, void *bytes, size_t count), (file, bytes, count))
WRAP(int, mkstemp, (char *name), (name))
WRAP(ssize_t, write, (int file, const void *bytes, size_t count),
     (file, bytes, plan.fault == SHORT_WRITES ? 1 : count))
WRAP(int, fchown, (int file, uid_t user, gid_t group), (file, user, group))
WRAP(int, fchmod, (int file, mode_t mode), (file, mode))
WRAP(int, fstat, (int file, struct stat *status), (file, status))
WRAP(int, fcntl, (int file, int command, void *lock), (file, command, lock))
WRAP(int, fsync, (int file), (file))
WRAP(int, close, (int file), (file))

int __real_rename(const char *from, const char *to);
int __wrap_rename(const char *from, const char *to);
int __wrap_rename(const char *from, const char *to)
{
    int result = fails("rename") ? -1 : __real_rename(from, to);
    for (size_t at = 0; at < FILE_COUNT; at++) {
        if (plan.edited >> at & 1) {
            put(files.replacements[at].path, "their text\n");
        }
    }
    plan.edited = 0;
    return result;
}
// NOLINTEND(bugprone-reserved-identifier)

static unsigned holding(const char *text)
{
    unsigned count = 0;
    for (size_t at = 0; at < FILE_COUNT; at++) {
        Buffer bytes = {0};
        struct stat status;
        assert_int_equal(read_file(files.replacements[at].path, &bytes), 0);
        assert_true(stat(files.replacements[at].path, &status) == 0 &&
                    (status.st_mode & 07777) == MODE);
        count += strcmp(buffer_string(&bytes), text) == 0;
        array_free(&bytes);
    }
    return count;
}

/* Removes every file, and returns how many were temporary. */
static unsigned clear_folder(void)
{
    unsigned temporary = 0;
    DIR *folder = opendir(files.folder);
    assert_non_null(folder);
    for (const struct dirent *entry = NULL; (entry = readdir(folder)) != NULL;) {
        temporary +=
            unlinkat(dirfd(folder), entry->d_name, 0) == 0 && !path_is_source(entry->d_name);
    }
    closedir(folder);
    return temporary;
}

static void lay_out(void)
{
    for (size_t at = 0; at < FILE_COUNT; at++) {
        put(files.replacements[at].path, files.before.text);
    }
}

static bool replace_under(Fault fault, unsigned at, Diagnostics *errors)
{
    plan.fault = fault;
    plan.at = at;
    plan.calls = 0;
    plan.failed_call = NULL;
    bool replaced = replace_files(files.replacements, FILE_COUNT, errors) == WRITE_DONE;
    plan.fault = NO_FAULT;
    assert_int_equal(errors->errors > 0, !replaced);
    return replaced;
}

static unsigned count_calls(void)
{
    Diagnostics errors = {0};
    lay_out();
    assert_true(replace_under(FAIL_ONCE, 0, &errors));
    assert_int_equal(clear_folder(), 0);
    assert_true(plan.calls >= FILE_COUNT * 10);
    return plan.calls;
}

static void one_failure_changes_nothing(void **state)
{
    (void)state;
    for (unsigned at = count_calls(); at > 0; at--) {
        Diagnostics errors = {0};
        lay_out();
        bool replaced = replace_under(FAIL_ONCE, at, &errors);
        /* Only these may fail harmlessly: a second look at a file, its owner, a lock, or closing a
         * reader. */
        assert_true(!replaced || strstr("stat fchown fcntl close", plan.failed_call) != NULL);
        assert_int_equal(holding(replaced ? files.after.text : files.before.text), FILE_COUNT);
        assert_int_equal(clear_folder(), 0);
        diagnostics_free(&errors);
    }
}

static void lasting_failure_leaves_each_file_whole_and_says_which_changed(void **state)
{
    (void)state;
    unsigned calls = count_calls();
    for (unsigned at = calls; at > 0; at--) {
        Diagnostics errors = {0};
        lay_out();
        bool replaced = replace_under(FAIL_FROM_THEN_ON, at, &errors);
        assert_int_equal(replaced, at == calls); /* the last closes a reader */
        assert_int_equal(holding(files.before.text) + holding(files.after.text), FILE_COUNT);
        assert_int_equal(errors.errors, replaced ? 0 : 1 + holding(files.after.text));
        assert_int_equal(clear_folder(), 0);
        diagnostics_free(&errors);
    }
}

/* Returns the signal that ended the run, or 0. */
static int replace_until_signal(int signal_number, unsigned at, void (*disposition)(int))
{
    lay_out();
    pid_t child = fork();
    if (child == 0) {
        signal(signal_number, disposition);
        plan.signal = signal_number;
        _exit(!replace_under(SEND_SIGNAL, at, &(Diagnostics){0}));
    }
    int status = 0;
    assert_int_equal(waitpid(child, &status, 0), child);
    return WIFSIGNALED(status) ? WTERMSIG(status) : 0;
}

static void an_interrupt_leaves_all_old_or_all_new(void **state)
{
    (void)state;
    for (unsigned at = count_calls(); at > 0; at--) {
        assert_int_equal(replace_until_signal(SIGINT, at, SIG_DFL), SIGINT);
        assert_true(holding(files.before.text) == FILE_COUNT ||
                    (at > 1 && holding(files.after.text) == FILE_COUNT));
        assert_int_equal(clear_folder(), 0);
    }
}

static void an_ignored_signal_stops_nothing(void **state)
{
    (void)state;
    assert_int_equal(replace_until_signal(SIGHUP, 1, SIG_IGN), 0);
    assert_int_equal(holding(files.after.text), FILE_COUNT);
    assert_int_equal(clear_folder(), 0);
}

static void a_kill_leaves_each_file_whole(void **state)
{
    (void)state;
    for (unsigned at = count_calls(); at > 0; at--) {
        assert_int_equal(replace_until_signal(SIGKILL, at, SIG_DFL), SIGKILL);
        assert_int_equal(holding(files.before.text) + holding(files.after.text), FILE_COUNT);
        clear_folder();
    }
}

static void short_writes_are_finished(void **state)
{
    (void)state;
    lay_out();
    assert_true(replace_under(SHORT_WRITES, 0, &(Diagnostics){0}));
    assert_int_equal(holding(files.after.text), FILE_COUNT);
    assert_int_equal(clear_folder(), 0);
}

static void a_file_that_has_changed_is_refused(void **state)
{
    (void)state;
    static const char *const EDITS[] = {"old text\nand more\n", "old", NULL};
    for (size_t at = 0; at < COUNT_OF(EDITS); at++) {
        Diagnostics errors = {0};
        lay_out();
        if (EDITS[at] != NULL) {
            put(files.replacements[1].path, EDITS[at]);
        }
        assert_false(replace_under(EDITS[at] != NULL ? NO_FAULT : EDIT_LAST_FILE, 5, &errors));
        assert_non_null(strstr(errors.list.items[0].message, "changed since it was read"));
        assert_int_equal(holding(files.before.text), FILE_COUNT - 1);
        assert_int_equal(holding(files.after.text), 0);
        assert_int_equal(clear_folder(), 0);
        diagnostics_free(&errors);
    }
}

static void overtake(unsigned edited, unsigned edited_count, unsigned error_count)
{
    Diagnostics errors = {0};
    lay_out();
    plan.edited = edited;
    assert_int_equal(replace_files(files.replacements, FILE_COUNT, &errors), WRITE_OVERTAKEN);
    assert_int_equal(holding("their text\n"), edited_count);
    assert_int_equal(holding(files.before.text), FILE_COUNT - edited_count);
    assert_int_equal(errors.errors, error_count);
    assert_int_equal(clear_folder(), 0);
    diagnostics_free(&errors);
}

static void a_save_among_the_renames_is_kept(void **state)
{
    (void)state;
    overtake(1U << 2, 1, 1);
}

static void undoing_keeps_a_newer_text(void **state)
{
    (void)state;
    overtake(1U << 2 | 1U << 0, 2, 2);
}

static void a_change_to_a_file_that_is_relied_on_undoes_all(void **state)
{
    (void)state;
    files.replacements[0].after = NULL;
    overtake(1U << 0, 1, 1);
    files.replacements[0].after = &files.after;
}

static int set_up(void **state)
{
    (void)state;
    static char OLD[] = "old text\n";
    static char NEW[] = "a longer new text\n";
    static const char *const NAMES[FILE_COUNT] = {"a.fst", "b.fst", "c.fst"};
    const char *scratch = getenv("TMPDIR") != NULL ? getenv("TMPDIR") : "/tmp";
    files.folder =
        mkdtemp(arena_string(&files.arena, path_join(&files.arena, scratch, "write-test-XXXXXX")));
    files.before = (Source){.path = "file", .text = OLD, .length = sizeof OLD - 1};
    files.after = (Source){.path = "file", .text = NEW, .length = sizeof NEW - 1};
    for (size_t at = 0; at < FILE_COUNT && files.folder != NULL; at++) {
        files.replacements[at] = (Replacement){path_join(&files.arena, files.folder, NAMES[at]),
                                               &files.before, &files.after};
    }
    return files.folder == NULL;
}

static int tear_down(void **state)
{
    (void)state;
    int result = rmdir(files.folder);
    arena_free(&files.arena);
    return result;
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_failure_changes_nothing),
        cmocka_unit_test(lasting_failure_leaves_each_file_whole_and_says_which_changed),
        cmocka_unit_test(an_interrupt_leaves_all_old_or_all_new),
        cmocka_unit_test(an_ignored_signal_stops_nothing),
        cmocka_unit_test(a_kill_leaves_each_file_whole),
        cmocka_unit_test(short_writes_are_finished),
        cmocka_unit_test(a_file_that_has_changed_is_refused),
        cmocka_unit_test(a_save_among_the_renames_is_kept),
        cmocka_unit_test(undoing_keeps_a_newer_text),
        cmocka_unit_test(a_change_to_a_file_that_is_relied_on_undoes_all),
    };
    return cmocka_run_group_tests(tests, set_up, tear_down) != 0;
}

#else

int main(void)
{
    return 77; /* how Automake is told that a test was skipped */
}

#endif
