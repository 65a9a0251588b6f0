/* --check-with: the user's own compiler judges each rewrite before anyone sees it. */
#ifndef CLI_CHECK_WITH_H
#define CLI_CHECK_WITH_H

#include "analysis/analysis.h"

/* Runs the command on a copy of each changed program. Where it fails, that group of rewrites is
 * taken out of the outcome, and each of its files gets an error. */
void check_with(const char *command, Project *project, Outcome *outcome, Diagnostics *errors);

/* The same for one group with unsure fixes, where a refusal is only a note. Returns whether the
 * command approves. */
bool check_unsure(const char *command, Project *project, const Outcome *outcome,
                  Diagnostics *notes);

#endif
