/* --check-with: the user's own compiler judges each rewrite before anyone sees it. */
#ifndef CLI_CHECK_WITH_H
#define CLI_CHECK_WITH_H

#include "analysis/analysis.h"
#include "cli/console.h"

typedef struct {
    const char *command;
    Console *console;
    uint32_t runs; /* so far */
} Judge;

/* Runs the command on a copy of each changed program. Where it fails, that group of rewrites is
 * taken out of the outcome, and each of its files gets an error. */
void check_with(Judge *judge, Project *project, Outcome *outcome, Diagnostics *errors);

/* Only asks. */
bool check_approves(Judge *judge, Project *project, const Outcome *tried, Diagnostics *refusal);

#endif
