/* From a trial that has passed to findings, notes and new texts. */
#ifndef ANALYSIS_RESULTS_H
#define ANALYSIS_RESULTS_H

#include "analysis/trial.h"

/* Adds to the outcome all that the request asks of the programs of one connected set. It takes the
 * trial of their first readings, and adds the other readings to them. */
void results_find(Analysis *analysis, Programs *programs, Trial *trial);

#endif
