/* Which sites a run may touch: those of the files asked for, less the declarations that the keep
 * comment, --only or --since leave out. */
#ifndef ANALYSIS_PERMISSIONS_H
#define ANALYSIS_PERMISSIONS_H

#include "analysis/state.h"

/* What a run looks for in a file: a set of Find. */
unsigned file_finds(const Request *request, const File *file);

/* One for each unknown, which the caller frees. Only the sites of `readings` and their twins may
 * change. */
Permission *permissions_find(const Analysis *analysis, const Constraints *system,
                             const Readings *readings);

#endif
