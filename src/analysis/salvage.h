/* What can be learnt from a project with errors, which is what it has for most of the time that it
 * is typed. The declarations with errors are blanked out, so all else keeps its place.
 *
 * What is left says less of each kind than the whole will, so it is for showing, never for edits.
 */
#ifndef ANALYSIS_SALVAGE_H
#define ANALYSIS_SALVAGE_H

#include "analysis/analysis.h"

typedef struct {
    Array(char *) texts; /* by file: its own, if it has been blanked */
    Names names;         /* of the declarations that are gone, or have lost a clause */
    Diagnostics errors;  /* those that there were at first */
} Salvage;

/* Analyses the project until it has no errors, and returns whether that came about. If so, the
 * outcome is of what is left. Either way the salvage must be ended. */
bool salvage_begin(Salvage *salvage, Project *project, Request request, Outcome *outcome);

bool salvage_has_touched(const Salvage *salvage, Span name);

/* If there were errors, adds to each answer that it may not be the whole story. */
void salvage_note_limits(const Salvage *salvage, Diagnostics *explanations);

/* Puts the texts back. Outcomes stay good, but the project cannot be analysed again. */
void salvage_end(Salvage *salvage, Project *project);

#endif
