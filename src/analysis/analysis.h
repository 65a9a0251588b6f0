/* From a project's files to findings, errors and checked new texts. Nothing here touches the
 * system: every file has been read, and none is written. */
#ifndef ANALYSIS_ANALYSIS_H
#define ANALYSIS_ANALYSIS_H

#include "analysis/outcome.h"
#include "analysis/request.h"

/* The project's imports must be resolved. Findings and rewrites come out in order of path. */
void analyse(Project *project, const Request *request, Outcome *outcome);

#endif
