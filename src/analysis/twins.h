/* Which sites of a file's readings are one and the same.
 *
 * Releases can differ on what is a comment, and on the order of free variables. So a site may have
 * no twin in another reading, or have it at another index. */
#ifndef ANALYSIS_TWINS_H
#define ANALYSIS_TWINS_H

#include "analysis/state.h"

/* Gives each unknown its speaker, and leaves alone the declarations that two readings see apart. */
void twins_link(Analysis *analysis, Constraints *system, Readings *readings);

/* Whether two outlines of one text have the same sites in the same order. */
bool sites_line_up(const Outline *first, const Outline *second);

#endif
