#include "cli/run.h"

#include "cli/apply.h"
#include "cli/explain.h"
#include "cli/install.h"
#include "cli/request.h"
#include "cli/show.h"
#include "cli/state.h"
#include "git/hook.h"
#include "git/open.h"
#include "project/path.h"
#include "project/read.h"
#include "project/survey.h"
#include "workspace/changes.h"
#include "workspace/exclusion.h"

#include <errno.h>
#include <limits.h>
#include <sys/stat.h>
#include <unistd.h>

/* Choosing files */

static void ask_input(Run *run)
{
    const char *name = options_value(&run->options, OPTION_STDIN_FILENAME);
    Buffer bytes = {0};
    int error = read_descriptor(STDIN_FILENO, &bytes);
    if (error == 0) {
        run->input =
            workspace_ask_text(&run->workspace, &run->project, name, &bytes, &run->diagnostics);
    } else {
        diagnose_path(&run->diagnostics, SEVERITY_ERROR, name != NULL ? name : STDIN_NAME,
                      "cannot read standard input: %s", read_failure(error));
        array_free(&bytes);
    }
}

static void ask_path(Run *run, const char *path)
{
    struct stat status;
    if (strcmp(path, "-") == 0) {
        ask_input(run);
    } else if (run_has(run, OPTION_EXPLAIN) && stat(path, &status) == 0 &&
               S_ISDIR(status.st_mode)) {
        diagnose_path(&run->diagnostics, SEVERITY_ERROR, path,
                      "--explain needs a file, and this is a folder");
    } else {
        workspace_ask_path(&run->workspace, &run->project, path, &run->diagnostics);
    }
}

static void ask_files(Run *run)
{
    const Strings *paths = &run->options.paths;
    bool staged = run_has(run, OPTION_STAGED);
    workspace_start_project(&run->workspace, &run->project, staged ? run->repository : NULL);
    if (staged) {
        workspace_ask_staged(&run->workspace, &run->project, run->repository, paths,
                             &run->diagnostics);
    } else if (paths->count == 0 && !run_has(run, OPTION_EXPLAIN)) {
        ask_path(run, ".");
    }
    for (uint32_t at = 0; !staged && at < paths->count; at++) {
        ask_path(run, paths->items[at]);
    }
    if (run_has(run, OPTION_SINCE)) {
        changes_limit(&run->project, &run->workspace.git, run->repository,
                      options_value(&run->options, OPTION_SINCE), &run->diagnostics);
    }
    array_each (at, &run->project.files) {
        if (run->project.files.items[at]->asked) {
            note_unknown_comments(&run->project, run->project.files.items[at], &run->diagnostics);
        }
    }
}

/* The things that a run can do */

/* `hook` is NULL after an error. */
static void announce(Run *run, const char *words, const char *hook)
{
    if (hook != NULL && !run_has(run, OPTION_QUIET)) {
        Buffer *out = &run->console.err.output.text;
        buffer_add(out, words);
        add_printable_string(out, hook);
        buffer_add(out, ".\n");
    }
}

static void install(Run *run)
{
    announce(run, "Installed ",
             install_hook(&run->workspace.git, run->repository, &run->options, &run->diagnostics));
}

static void uninstall(Run *run)
{
    bool removed = false;
    const char *hook =
        hook_uninstall(&run->workspace.git, run->repository, &removed, &run->diagnostics);
    announce(run, removed ? "Removed " : "Nothing to remove: there is no hook at ", hook);
}

static void dump_syntax(Run *run)
{
    array_each (at, &run->project.files) {
        File *file = run->project.files.items[at];
        diagnostics_append(&run->diagnostics, &file->problems);
        if (!file->asked || !file->readable) {
            continue;
        }
        Module *module = file_best_module(&run->project, file);
        reader_explain_errors(&run->project.reader, module);
        Buffer dump = {0};
        if (run->project.files.count > 1) {
            buffer_format(&dump, "-- %s\n", file->source->path);
        }
        (run->options.choices[OPTION_DUMP] == DUMP_TOKENS ? tree_dump_tokens
                                                          : tree_dump_nodes)(&dump, &module->tree);
        output_lines(&run->console.out.output, &dump);
        array_free(&dump);
        diagnostics_append(&run->diagnostics, &module->errors);
    }
}

static void annotate(Run *run)
{
    ask_files(run);
    run->analysed = true;
    if (run_has(run, OPTION_DUMP) && run->options.choices[OPTION_DUMP] != DUMP_CONSTRAINTS) {
        dump_syntax(run);
        return;
    }
    if (run_has(run, OPTION_EXPLAIN)) {
        explain(run);
        return;
    }
    run_analysis(run, &run->project, &run->outcome);
    if (run->only.failed) {
        outcome_free(&run->outcome);
    }
    diagnostics_append(&run->diagnostics, &run->outcome.diagnostics);
    if (run_has(run, OPTION_WRITE)) {
        apply_rewrites(run);
    }
}

/* Setting up */

/* --since looks in the repository of the first path. The others concern the commit at hand. */
static void find_repository(Run *run, Option option)
{
    const char *folder = run->workspace.git.working_folder;
    if (option == OPTION_SINCE && run->options.paths.count > 0) {
        folder = path_resolve(&run->workspace.arena, path_join(&run->workspace.arena, folder,
                                                               run->options.paths.items[0]));
    }
    run->repository = git_repository_of(&run->workspace.git, folder);
    if (run->repository == NULL) {
        diagnose_path(&run->diagnostics, SEVERITY_ERROR, NULL,
                      "--%s needs a git repository, and %s is not in one", option_name(option),
                      folder);
    } else if (run->repository->failure != NULL) {
        diagnose_path(&run->diagnostics, SEVERITY_ERROR, NULL,
                      "--%s cannot open the git repository at %s: %s", option_name(option),
                      run->repository->root, run->repository->failure);
    }
}

static bool set_up(Run *run)
{
    static const Option NEED_GIT[] = {OPTION_INSTALL_HOOK, OPTION_UNINSTALL_HOOK, OPTION_STAGED,
                                      OPTION_SINCE};
    char here[PATH_MAX] = "/"; /* a server's files have absolute paths, so it can do without */
    if (getcwd(here, sizeof here) == NULL && !run_has(run, OPTION_LSP)) {
        diagnose_path(&run->diagnostics, SEVERITY_ERROR, NULL, "cannot find the working folder: %s",
                      strerror(errno));
        return false;
    }
    if (!workspace_open(&run->workspace, *here == '/' ? here : "/",
                        options_overrides(&run->options), &run->diagnostics)) {
        return false;
    }
    array_each (at, &run->options.values[OPTION_ONLY]) {
        patterns_add(&run->only, run->options.values[OPTION_ONLY].items[at], (Span){0},
                     &run->diagnostics);
    }
    for (size_t at = 0; at < COUNT_OF(NEED_GIT); at++) {
        if (run_has(run, NEED_GIT[at])) {
            find_repository(run, NEED_GIT[at]);
            break;
        }
    }
    return run->diagnostics.errors == 0;
}

static void run_free(Run *run)
{
    outcome_free(&run->outcome);
    project_free(&run->project);
    patterns_free(&run->only);
    workspace_close(&run->workspace);
    diagnostics_free(&run->diagnostics);
    options_free(&run->options);
}

int run_command(int count, char **arguments, Serve *serve)
{
    Run run = {0};
    bool understood = options_parse(&run.options, count, arguments, &run.diagnostics);
    console_open(&run.console, (Colour)run.options.choices[OPTION_COLOR],
                 run_has(&run, OPTION_QUIET));
    int status = EXIT_CLEAN;
    if (run_has(&run, OPTION_HELP) || run_has(&run, OPTION_VERSION)) {
        buffer_add(&run.console.out.output.text,
                   run_has(&run, OPTION_HELP) ? OPTIONS_HELP : PACKAGE_STRING "\n");
    } else if (!understood || !set_up(&run)) {
        status = show_results(&run);
    } else if (run_has(&run, OPTION_LSP)) {
        status =
            serve(run.workspace.git.working_folder, options_overrides(&run.options), &run.only);
    } else {
        (run_has(&run, OPTION_INSTALL_HOOK)     ? install
         : run_has(&run, OPTION_UNINSTALL_HOOK) ? uninstall
                                                : annotate)(&run);
        status = show_results(&run);
    }
    status = console_close(&run.console) ? status : EXIT_ERROR;
    run_free(&run);
    return status;
}
