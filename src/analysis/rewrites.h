/* New texts, and the check that they pass before anyone sees them. */
#ifndef ANALYSIS_REWRITES_H
#define ANALYSIS_REWRITES_H

#include "analysis/state.h"

/* Makes the new text of each file with findings from `first_finding` on, and keeps them
 * if the programs, so changed, have the same trees, no errors and nothing more to fix. Then it
 * lists the changed programs. */
void rewrites_make(Analysis *analysis, const Programs *programs, uint32_t first_finding);

/* Its steps. This one takes the edits. */
Rewrite rewrite_of(File *file, Edits edits, uint32_t group);

typedef bool RewriteTest(Analysis *analysis, const void *context);

/* Whether a test passes while the new texts stand in the project, and each reading that it makes of
 * them is the old one but for annotations. `erases` says which of the two has fewer. */
bool rewrites_pass(Analysis *analysis, const Rewrite *rewrites, uint32_t count, bool erases,
                   RewriteTest *test, const void *context);

/* Lists in an outcome the programs that have any of the files. */
void list_changed_programs(Analysis *analysis, const Programs *programs, const Files *files,
                           Outcome *outcome, uint32_t group);

/* The same for the analysis's own rewrites from `first` on, which are one group. */
void list_rewritten_programs(Analysis *analysis, const Programs *programs, uint32_t first);

#endif
