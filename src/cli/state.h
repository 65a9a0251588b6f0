/* What the steps of one run hand on to one another. Private to cli/. */
#ifndef CLI_STATE_H
#define CLI_STATE_H

#include "analysis/analysis.h"
#include "cli/check_with.h"
#include "workspace/workspace.h"

enum {
    EXIT_CLEAN = 0,
    EXIT_FINDINGS = 1,
    EXIT_ERROR = 2
};

typedef struct {
    Options options;
    Console console;
    Diagnostics diagnostics;
    Workspace workspace;
    Patterns only;
    Judge judge;
    Repository *repository; /* under --staged, --since and the options of the hook */

    Project project;
    File *input; /* standard input, if that was the path */
    Outcome outcome;
    bool analysed; /* the run got as far as reading files */
    bool written;  /* the rewrites have been applied */
} Run;

static inline bool run_has(const Run *run, Option option)
{
    return options_have(&run->options, option);
}

#endif
