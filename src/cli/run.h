/* One run, from the command line to the exit code. */
#ifndef CLI_RUN_H
#define CLI_RUN_H

#include "analysis/analysis.h"
#include "cli/console.h"
#include "workspace/workspace.h"

enum {
    EXIT_CLEAN = 0,
    EXIT_FINDINGS = 1,
    EXIT_ERROR = 2
};

/* What --lsp hands over to. It returns the exit code. */
typedef int Serve(Overrides overrides, Patterns *only);

int run_command(int count, char **arguments, Serve *serve);

/* The rest is private to cli/. */

typedef struct {
    Options options;
    Console console;
    Diagnostics diagnostics;
    Workspace workspace;
    Patterns only;
    Repository *repository; /* under --staged, --since and --install-hook */

    Project project;
    File *input; /* standard input, if that was the path */
    Outcome outcome;
    bool analysed; /* the run got as far as reading files */
    bool matched;  /* some declaration was the one to be explained */
    bool written;  /* the rewrites have been applied */
} Run;

static inline bool run_has(const Run *run, Option option)
{
    return options_have(&run->options, option);
}

/* run.c */
void run_analysis(Run *run, Project *project, Outcome *outcome);

/* apply.c: writes the rewrites, to files, to the index or to standard output. */
void apply_rewrites(Run *run);

/* work_copies.c: after the index has been fixed, fixes the same files on the disk. Each one that
 * does not get its fix gets a note. */
void fix_work_copies(Run *run);

/* show.c: prints the results and the summary, and returns the exit code. */
int show_results(Run *run);

#endif
