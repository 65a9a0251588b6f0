/* Which sites a run may touch: those of the files asked for, less the declarations that the keep
 * comment, --only or --since leave out. */
#ifndef ANALYSIS_PERMISSIONS_H
#define ANALYSIS_PERMISSIONS_H

#include "analysis/trial.h"

/* Fills in the permissions. With `as_written`, nothing may change. */
void trial_permit(const Analysis *analysis, Trial *trial, bool as_written);

#endif
