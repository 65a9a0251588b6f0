/* Whether --add would write some kinds back, just as they are, if they were left out. */
#ifndef ANALYSIS_WRITE_BACK_H
#define ANALYSIS_WRITE_BACK_H

#include "analysis/trial.h"

/* The rewrites erase them. `before` is the trial of the programs as they are. It also checks that
 * the trees are otherwise the same, and that each file still shows its language if it has to. */
bool kinds_come_back(Analysis *analysis, const Programs *programs, const Trial *before,
                     const Outcome *erased);

#endif
