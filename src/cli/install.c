/* --install-hook: turns this command line into the hook's. */
#include "cli/run.h"
#include "git/hook.h"
#include "project/path.h"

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

void install_hook(Run *run)
{
    const Options *options = &run->options;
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
    const char *tool = path_resolve(&run->arena, "/proc/self/exe");
    const char *hook =
        hook_install(&run->git, run->repository,
                     strncmp(tool, "/proc/", strlen("/proc/")) != 0 ? tool : PACKAGE_NAME,
                     &arguments, &run->diagnostics);
    if (hook != NULL && !run_has(run, OPTION_QUIET)) {
        Buffer *out = &run->console.err.output.text;
        buffer_add(out, "Installed ");
        add_printable_string(out, hook);
        buffer_add(out, ".\n");
    }
    array_free(&arguments);
}
