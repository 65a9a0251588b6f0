/* From the options to what the analysis is asked. */
#ifndef CLI_REQUEST_H
#define CLI_REQUEST_H

#include "cli/state.h"

/* Analyses a project whose files have been chosen, and lets any --check-with judge the result. */
void run_analysis(Run *run, Project *project, Outcome *outcome);

#endif
