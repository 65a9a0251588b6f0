/* What a run prints, and its exit code. Findings go to standard output, and errors, notes and the
 * summary to standard error. When standard output carries a patch or a file, findings join them. */
#ifndef CLI_SHOW_H
#define CLI_SHOW_H

#include "cli/state.h"

/* Prints the results and the summary, and returns the exit code. */
int show_results(Run *run);

#endif
