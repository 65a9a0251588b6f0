/* One run, from the command line to the exit code. */
#ifndef CLI_RUN_H
#define CLI_RUN_H

#include "analysis/analysis.h"
#include "cli/configuration.h"
#include "cli/console.h"

enum {
    EXIT_CLEAN = 0,
    EXIT_FINDINGS = 1,
    EXIT_ERROR = 2
};

int run_command(int count, char **arguments);

/* The rest is private to cli/. */

typedef struct {
    Options options;
    Console console;
    Diagnostics diagnostics;
    Git git;
    Configuration configuration;
    Patterns only;
    Repository *repository; /* under --staged, --since and --install-hook */

    Project project;
    File *input;     /* standard input, if that was the path */
    Strings folders; /* those given as paths, absolute */
    Outcome outcome;
    bool analysed; /* the run got as far as reading files */
    bool matched;  /* some declaration was the one to be explained */
    bool written;  /* the rewrites have been applied */
    Arena arena;
} Run;

static inline bool run_has(const Run *run, Option option)
{
    return options_have(&run->options, option);
}

/* inputs.c */

/* Starts a project that reads the git index, or else the disk. */
void inputs_start(Run *run, Project *project, bool from_index);

/* Reads the files that the paths ask for, less those that --exclude and --since rule out. */
void inputs_gather(Run *run);

/* A path that limits --staged, made absolute. One that nothing staged could match is an error. */
const char *inputs_staged_path(Git *git, const Repository *repository, const char *path,
                               Diagnostics *errors);

/* importers.c: reads every file that might import one that was asked for, and resolves imports. */
void importers_gather(Run *run, Project *project);

/* Adds the .fst files of an absolute folder: git's choice of them in a work tree, otherwise all. */
void inputs_list_folder(Run *run, const char *folder, Strings *found, Diagnostics *errors);

/* run.c */
void run_analysis(Run *run, Project *project, Outcome *outcome);

/* apply.c: writes the rewrites, to files, to the index or to standard output. */
void apply_rewrites(Run *run);

/* work_copies.c: after the index has been fixed, fixes the same files on the disk. Each one that
 * does not get its fix gets a note. */
void fix_work_copies(Run *run);

/* show.c: prints the results and the summary, and returns the exit code. */
int show_results(Run *run);

/* install.c */
void install_hook(Run *run);

#endif
