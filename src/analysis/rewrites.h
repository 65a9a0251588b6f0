/* New texts, and the check that they pass before anyone sees them. */
#ifndef ANALYSIS_REWRITES_H
#define ANALYSIS_REWRITES_H

#include "analysis/state.h"

/* Makes the new text of each file with findings from `first_finding` on, and keeps them
 * if the programs, so changed, have the same trees, no errors and nothing more to fix. Then it
 * lists the changed programs. */
void rewrites_make(Analysis *analysis, const Programs *programs, uint32_t first_finding);

#endif
