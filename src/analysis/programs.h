/* Which files are main files, and which release reads each program.
 *
 * A module is judged within the programs that import it, and alone only if there are none, or if
 * all of them have errors. */
#ifndef ANALYSIS_PROGRAMS_H
#define ANALYSIS_PROGRAMS_H

#include "analysis/trial.h"

/* Sorts a connected set of files, importers first, into programs without errors, and
 * marks the rest. Returns a trial of all those programs, or NULL if there are none. */
Trial *programs_choose(Analysis *analysis, const Files *files, Programs *programs);

#endif
