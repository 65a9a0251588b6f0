/* Patches and CI services want every path from one folder: the root of the work tree that the user
 * is in, or else the working folder. */
#ifndef CLI_ROOTING_H
#define CLI_ROOTING_H

#include "analysis/analysis.h"

/* Fills in the `rooted_path` of each file and each diagnostic. With `for_patch`, a rewrite that a
 * patch cannot reach from there gets a note. */
void find_rooted_paths(Project *project, const Outcome *outcome, bool for_patch,
                       Diagnostics *diagnostics, const char *root);

#endif
