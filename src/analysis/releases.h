/* Unless the settings name one release, nothing says which compiler the user has. So each release
 * that accepts a program as it stands reads it, and an edit has to suit them all. Where they would
 * not come to the same edits apart, they are put in one system. */
#ifndef ANALYSIS_RELEASES_H
#define ANALYSIS_RELEASES_H

#include "analysis/trial.h"

/* Whether it has passed, and nothing suggests that another release should read a program first. */
bool trial_is_conclusive(const Trial *trial);

/* Moves a program on to the first of its releases that reads it, or else to the one that gets
 * furthest, and returns that trial. */
Trial *program_try(Analysis *analysis, Program *program);

/* Adds to the programs their readings in each other release that accepts them too. Takes the trial
 * of those that were there, and returns that of all. */
Trial *releases_consult(Analysis *analysis, Programs *programs, Trial *trial);

/* Each program in its first reading, and in each other release that accepts it as it stands. */
Programs releases_accepting(Analysis *analysis, const Programs *first_readings);

#endif
