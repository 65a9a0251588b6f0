/* --remove. It predicts nothing. The candidates are the kinds that --add would write back, and
 * where a release infers omitted kinds, the user's compiler says which of those can go. */
#ifndef ANALYSIS_REMOVAL_H
#define ANALYSIS_REMOVAL_H

#include "analysis/trial.h"

/* Adds the findings, and any rewrites, for the programs of one connected set. They have no errors.
 */
void removal_find(Analysis *analysis, const Programs *first_readings);

#endif
