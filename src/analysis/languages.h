/* Which language a program is in, under --dialect=auto. Its text nearly always tells. A little text
 * reads alike in two, though no annotation does, and that follows the files round it. */
#ifndef ANALYSIS_LANGUAGES_H
#define ANALYSIS_LANGUAGES_H

#include "analysis/trial.h"

/* A main file in the releases that its settings name, or else in those of its language. */
Program first_choice(Analysis *analysis, File *main);

/* Where a dialect is named, and the file does not parse in it, says if another language would fit.
 */
void explain_other_language(Analysis *analysis, Program program, Diagnostics *errors);

/* Notes for the files of a trial that are, or would be, edited in a language that is in doubt. */
void note_doubts(Analysis *analysis, const Trial *trial);

#endif
