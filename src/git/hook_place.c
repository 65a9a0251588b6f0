/* Where the hook goes. Git itself is asked, since a wrong guess would install one that never runs.
 */
#include "git/hook.h"
#include "project/path.h"
#include "project/read.h"

#include <errno.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    EXIT_NOT_RUN = 127
};

/* Git's own complaints go straight to standard error. Returns why it failed, or NULL. */
static const char *ask_git(Buffer *answer)
{
    int ends[2];
    if (pipe(ends) != 0) {
        return strerror(errno);
    }
    pid_t child = fork();
    if (child == 0) {
        dup2(ends[1], STDOUT_FILENO);
        execlp("git", "git", "rev-parse", "--git-path", "hooks/pre-commit", (char *)NULL);
        _exit(EXIT_NOT_RUN);
    }
    int error = child < 0 ? errno : 0;
    close(ends[1]);
    error = error != 0 ? error : read_descriptor(ends[0], answer);
    close(ends[0]);
    int status = 0;
    if (child > 0) {
        waitpid(child, &status, 0);
    }
    if (error != 0) {
        return strerror(error);
    }
    if (WIFEXITED(status) && WEXITSTATUS(status) == EXIT_NOT_RUN) {
        return "the git program is not on the PATH";
    }
    return status == 0 && answer->count > 1 ? NULL : "'git rev-parse' failed";
}

static const char *why_never_run(const GitSetting *setting, const char *folder)
{
    struct stat status;
    if (setting != NULL && setting->scope == SCOPE_COMMAND) {
        return "core.hooksPath comes from the environment, which a later commit may not have";
    }
    if (setting != NULL && (setting->value == NULL || *setting->value == '\0')) {
        return "core.hooksPath is empty, which turns hooks off";
    }
    return stat(folder, &status) == 0 && !S_ISDIR(status.st_mode)
               ? "git looks for hooks here, but this is not a folder"
               : NULL;
}

static bool is_outside_of(const Repository *repository, const char *path)
{
    return path_inside(repository->root, path) == NULL &&
           path_inside(repository->common_folder, path) == NULL;
}

bool hook_place_is_shared(const Repository *repository, const char *path)
{
    const GitSetting *setting = config_find(&repository->config, "core.hookspath");
    bool is_own_choice = setting != NULL && setting->scope == SCOPE_REPOSITORY;
    bool is_absolute =
        setting != NULL && setting->value != NULL && strchr("/~%", *setting->value) != NULL;
    return !is_own_choice && (is_outside_of(repository, path) || is_absolute);
}

bool hook_check_place(Git *git, const Repository *repository, const char *path, Diagnostics *errors)
{
    const char *folder = path_folder(&git->arena, path);
    const GitSetting *setting = config_find(&repository->config, "core.hookspath");
    bool is_outside = is_outside_of(repository, folder);
    const char *shown =
        is_outside ? folder : path_relative(&git->arena, git->working_folder, folder);
    const char *why = why_never_run(setting, folder);
    if (why != NULL) {
        diagnose_path(errors, SEVERITY_ERROR, shown, "no hook is written: %s", why);
        return false;
    }
    if (hook_place_is_shared(repository, path)) {
        diagnose_path(errors, SEVERITY_ERROR, shown,
                      "no hook is written: this folder is not this repository's alone, so a hook "
                      "here would run in others too; give it one of its own with 'git config "
                      "core.hooksPath FOLDER'");
        return false;
    }
    if (is_outside) {
        diagnose_path(errors, SEVERITY_NOTE, shown,
                      "this folder is outside the repository; the hook will run in every "
                      "repository whose core.hooksPath names it");
        diagnostics_insist(errors);
    }
    return true;
}

const char *hook_place(Git *git, Diagnostics *errors)
{
    Arena *arena = &git->arena;
    Buffer answer = {0};
    const char *failure = ask_git(&answer);
    if (failure != NULL) {
        diagnose_path(errors, SEVERITY_ERROR, NULL, "cannot ask git where hooks go: %s", failure);
        array_free(&answer);
        return NULL;
    }
    answer.count--; /* the line break */
    return path_resolve_folder(
        arena, path_join(arena, git->working_folder, buffer_finish(&answer, arena)));
}
