/* Under --dialect=auto nothing says which compiler the user has. So each release that accepts a
 * program as it stands reads it, and an edit has to suit them all. Where they would not come to
 * the same edits apart, they are put in one system. */
#ifndef ANALYSIS_RELEASES_H
#define ANALYSIS_RELEASES_H

#include "analysis/trial.h"

/* The newest release of a language that reads a program, or else the one that gets furthest. */
Trial *program_try(Analysis *analysis, Program *program);

/* Adds to the programs their readings in each older release that accepts them too. Takes the trial
 * of those that were there, and returns that of all. */
Trial *releases_consult(Analysis *analysis, Programs *programs, Trial *trial);

#endif
