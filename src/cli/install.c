#include "cli/install.h"

#include "git/history.h"
#include "git/hook.h"
#include "project/path.h"
#include "workspace/workspace.h"

#include <sys/stat.h>
#include <unistd.h>

/* A hook runs at the root of the work tree. A path inside the tree is given from there, so that it
 * survives a move of the whole; any other is absolute. */
static const char *from_root(Git *git, const Repository *repository, const char *path)
{
    const char *absolute =
        path_resolve(&git->arena, path_join(&git->arena, git->working_folder, path));
    return path_inside(repository->root, absolute) != NULL
               ? path_relative(&git->arena, repository->root, absolute)
               : absolute;
}

static void add_option(Git *git, const Repository *repository, Strings *arguments, Option option,
                       const char *value)
{
    Buffer word = {0};
    buffer_format(&word, "--%s", option_name(option));
    if (option_takes_value(option)) {
        buffer_format(&word, "=%s",
                      option == OPTION_LIBRARY ? from_root(git, repository, value) : value);
    }
    array_push(arguments, buffer_finish(&word, &git->arena));
}

static bool is_program(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode) && access(path, X_OK) == 0;
}

/* This program, found as the shell found it; failing that, its bare name. */
static const char *find_program(Arena *arena, const char *working_folder, const char *name)
{
    for (const char *list = strchr(name, '/') != NULL ? "" : getenv("PATH"); list != NULL;) {
        const char *folder = path_join(arena, working_folder, path_list_next(arena, &list));
        const char *path = path_resolve(arena, path_join(arena, folder, name));
        if (is_program(path)) {
            return path;
        }
    }
    return PACKAGE_NAME;
}

/* Refuses what would mean something else in the hook, or nothing. */
static bool check_options(Git *git, const Repository *repository, const Options *options,
                          Diagnostics *errors)
{
    if (options_have(options, OPTION_EXCLUDE) &&
        strcmp(git->working_folder, repository->root) != 0) {
        diagnose_path(errors, SEVERITY_ERROR, NULL,
                      "--exclude matches paths from the current folder, but a hook runs at the "
                      "root of the work tree; install it from %s, or set freest.exclude "
                      "in " CONFIGURATION_FILE,
                      repository->root);
    }
    array_each (at, &options->paths) {
        staged_path(git, repository, options->paths.items[at], errors);
    }
    return errors->errors == 0;
}

/* Only a note, since the revision may be a branch that is yet to be pushed or fetched. */
static void check_revision(const Repository *repository, const char *revision, Diagnostics *notes)
{
    History history;
    const char *failure = history_open(&history, repository, revision);
    if (failure != NULL) {
        diagnose_path(notes, SEVERITY_NOTE, NULL,
                      "the hook will stop every commit until --since can use '%s': %s", revision,
                      failure);
    }
    history_close(&history);
}

const char *install_hook(Git *git, Repository *repository, const Options *options,
                         Diagnostics *diagnostics)
{
    if (!check_options(git, repository, options, diagnostics)) {
        return NULL;
    }
    Strings arguments = {0};
    for (Option option = 0; option < OPTION_COUNT; option++) {
        for (uint32_t at = 0; option != OPTION_INSTALL_HOOK && option != OPTION_STAGED &&
                              at < options->values[option].count;
             at++) {
            add_option(git, repository, &arguments, option, options->values[option].items[at]);
        }
    }
    array_each (at, &options->paths) {
        if (at == 0) {
            array_push(&arguments, "--");
        }
        array_push(&arguments, from_root(git, repository, options->paths.items[at]));
    }
    const char *tool = find_program(&git->arena, git->working_folder, options->program);
    const char *hook = hook_install(git, repository, tool, &arguments, diagnostics);
    array_free(&arguments);
    if (hook != NULL && options_have(options, OPTION_SINCE)) {
        check_revision(repository, options_value(options, OPTION_SINCE), diagnostics);
    }
    return hook;
}
