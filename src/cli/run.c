#include "cli/run.h"

#include "project/path.h"

#include <errno.h>
#include <limits.h>
#include <unistd.h>

/* Choosing declarations */

static bool is_named(const char *wanted, Span name)
{
    Span bare = {name.source, name.start + 1, name.end - 1};
    return span_equals(name, wanted) || (*span_text(name) == '(' && span_equals(bare, wanted));
}

static bool is_to_be_explained(Run *run, Source *source, const Declaration *declaration)
{
    const char *wanted = options_value(&run->options, OPTION_EXPLAIN);
    char *end = NULL;
    unsigned long line = strtoul(wanted, &end, 10);
    bool matches = *wanted >= '0' && *wanted <= '9' && *end == '\0'
                       ? source_position(source, declaration->start).line <= line &&
                             line <= source_position(source, declaration->end).line
                       : *wanted != '\0' && is_named(wanted, (Span){source, declaration->name_start,
                                                                    declaration->name_end});
    run->matched |= matches;
    return matches;
}

static bool wants(void *context, Source *source, const Declaration *declaration)
{
    Run *run = context;
    if (run_has(run, OPTION_EXPLAIN)) {
        return is_to_be_explained(run, source, declaration);
    }
    return patterns_match(&run->only, source->text + declaration->name_start,
                          declaration->name_end - declaration->name_start, &run->diagnostics);
}

static void show_progress(void *context, uint32_t done, uint32_t total)
{
    console_progress(&((Run *)context)->console, done, total);
}

void run_analysis(Run *run, Project *project, Outcome *outcome)
{
    bool explains = run_has(run, OPTION_EXPLAIN);
    bool dumps = run_has(run, OPTION_DUMP);
    bool rewrites = run_has(run, OPTION_WRITE) || run_has(run, OPTION_DIFF);
    Request request = {
        .goal = explains   ? GOAL_EXPLANATION
                : dumps    ? GOAL_CONSTRAINTS
                : rewrites ? GOAL_REWRITES
                           : GOAL_FINDINGS,
        .add = explains || dumps || run_has(run, OPTION_ADD),
        .generalize = !explains && (run_has(run, OPTION_GENERALIZE) || !run_has(run, OPTION_ADD)),
        .wants = explains || run_has(run, OPTION_ONLY) ? wants : NULL,
        .progress = show_progress,
        .context = run,
    };
    importers_gather(run, project);
    analyse(project, &request, outcome);
}

/* The things that a run can do */

static void dump_syntax(Run *run)
{
    array_each (at, &run->project.files) {
        File *file = run->project.files.items[at];
        diagnostics_append(&run->diagnostics, &file->problems);
        if (!file->asked || !file->readable) {
            continue;
        }
        const Module *module = file_best_module(&run->project, file);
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

static void check_explained(Run *run)
{
    const char *wanted = options_value(&run->options, OPTION_EXPLAIN);
    const char *path = run->project.files.count > 0 ? run->project.files.items[0]->source->path
                                                    : run->options.paths.items[0];
    if (run->diagnostics.errors > 0 || run->outcome.explanations.list.count > 0) {
        return;
    }
    if (run->matched) {
        diagnose_path(&run->diagnostics, SEVERITY_NOTE, path,
                      "there are no kinds in '%s' to explain", wanted);
    } else {
        diagnose_path(&run->diagnostics, SEVERITY_ERROR, path,
                      "no declaration here has the name or the line '%s'", wanted);
    }
}

static void annotate(Run *run)
{
    inputs_gather(run);
    run->analysed = true;
    if (run_has(run, OPTION_DUMP) && run->options.choices[OPTION_DUMP] != DUMP_CONSTRAINTS) {
        dump_syntax(run);
        return;
    }
    run_analysis(run, &run->project, &run->outcome);
    if (run->only.failed) {
        outcome_free(&run->outcome);
    }
    diagnostics_append(&run->diagnostics, &run->outcome.diagnostics);
    if (run_has(run, OPTION_EXPLAIN)) {
        check_explained(run);
    } else if (run_has(run, OPTION_WRITE)) {
        apply_rewrites(run);
    }
}

/* Setting up */

/* --since looks in the repository of the first path. The others concern the commit at hand. */
static void find_repository(Run *run, Option option)
{
    const char *folder = run->git.working_folder;
    if (option == OPTION_SINCE && run->options.paths.count > 0) {
        folder =
            path_resolve(&run->arena, path_join(&run->arena, folder, run->options.paths.items[0]));
    }
    run->repository = git_repository_of(&run->git, folder);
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
    static const Option NEED_GIT[] = {OPTION_INSTALL_HOOK, OPTION_STAGED, OPTION_SINCE};
    char folder[PATH_MAX];
    if (getcwd(folder, sizeof folder) == NULL) {
        diagnose_path(&run->diagnostics, SEVERITY_ERROR, NULL, "cannot find the working folder: %s",
                      strerror(errno));
        return false;
    }
    run->git.working_folder = arena_string(&run->arena, folder);
    configuration_init(&run->configuration, &run->options, &run->git, &run->diagnostics);
    array_each (at, &run->options.values[OPTION_ONLY]) {
        patterns_add(&run->only, run->options.values[OPTION_ONLY].items[at], NULL,
                     &run->diagnostics);
    }
    for (size_t at = 0; at < COUNT_OF(NEED_GIT); at++) {
        if (run_has(run, NEED_GIT[at])) {
            find_repository(run, NEED_GIT[at]);
            break;
        }
    }
    inputs_start(run, &run->project, run_has(run, OPTION_STAGED));
    return run->diagnostics.errors == 0;
}

static void run_free(Run *run)
{
    outcome_free(&run->outcome);
    project_free(&run->project);
    patterns_free(&run->only);
    configuration_free(&run->configuration);
    git_stop(&run->git);
    diagnostics_free(&run->diagnostics);
    options_free(&run->options);
    array_free(&run->folders);
    arena_free(&run->arena);
}

int run_command(int count, char **arguments)
{
    Run run = {0};
    bool understood = options_parse(&run.options, count, arguments, &run.diagnostics);
    console_open(&run.console, (Colour)run.options.choices[OPTION_COLOR],
                 run_has(&run, OPTION_QUIET));
    int status = EXIT_CLEAN;
    if (run_has(&run, OPTION_HELP) || run_has(&run, OPTION_VERSION)) {
        buffer_add(&run.console.out.output.text,
                   run_has(&run, OPTION_HELP) ? OPTIONS_HELP : PACKAGE_STRING "\n");
    } else {
        if (understood && set_up(&run)) {
            (run_has(&run, OPTION_INSTALL_HOOK) ? install_hook : annotate)(&run);
        }
        status = show_results(&run);
    }
    status = console_close(&run.console) ? status : EXIT_ERROR;
    run_free(&run);
    return status;
}
