/* --install-hook: turns this command line into the hook's. */
#include "cli/run.h"
#include "git/hook.h"
#include "project/path.h"

#include <sys/stat.h>
#include <unistd.h>

/* A hook runs at the root of the work tree. A path inside the tree is given from there, so that it
 * survives a move of the whole; any other is absolute. */
static const char *from_root(Run *run, const char *path)
{
    const char *absolute =
        path_resolve(&run->arena, path_join(&run->arena, run->git.working_folder, path));
    return path_inside(run->repository->root, absolute) != NULL
               ? path_relative(&run->arena, run->repository->root, absolute)
               : absolute;
}

static void add_option(Run *run, Strings *arguments, Option option, const char *value)
{
    Buffer word = {0};
    buffer_format(&word, "--%s", option_name(option));
    if (option_takes_value(option)) {
        buffer_format(&word, "=%s", option == OPTION_LIBRARY ? from_root(run, value) : value);
    }
    array_push(arguments, buffer_finish(&word, &run->arena));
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
        inputs_staged_path(git, repository, options->paths.items[at], errors);
    }
    return errors->errors == 0;
}

void install_hook(Run *run)
{
    const Options *options = &run->options;
    if (!check_options(&run->git, run->repository, options, &run->diagnostics)) {
        return;
    }
    Strings arguments = {0};
    for (Option option = 0; option < OPTION_COUNT; option++) {
        for (uint32_t at = 0; option != OPTION_INSTALL_HOOK && option != OPTION_STAGED &&
                              at < options->values[option].count;
             at++) {
            add_option(run, &arguments, option, options->values[option].items[at]);
        }
    }
    array_each (at, &options->paths) {
        if (at == 0) {
            array_push(&arguments, "--");
        }
        array_push(&arguments, from_root(run, options->paths.items[at]));
    }
    const char *tool = find_program(&run->arena, run->git.working_folder, options->program);
    const char *hook =
        hook_install(&run->git, run->repository, tool, &arguments, &run->diagnostics);
    if (hook != NULL && !run_has(run, OPTION_QUIET)) {
        Buffer *out = &run->console.err.output.text;
        buffer_add(out, "Installed ");
        add_printable_string(out, hook);
        buffer_add(out, ".\n");
    }
    array_free(&arguments);
}
