/* What a run says of the files that it cannot handle. */
#ifndef ANALYSIS_FAILURES_H
#define ANALYSIS_FAILURES_H

#include "analysis/trial.h"

/* For those of a connected set that are in no program without errors. */
void report_failures(Analysis *analysis, const Files *files, bool any_passed);

/* Each program is right alone, but they need different kinds of a module that they share. */
void report_disagreement(Analysis *analysis, const Trial *trial);

#endif
