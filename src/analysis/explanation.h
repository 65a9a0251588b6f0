/* --explain and hover. */
#ifndef ANALYSIS_EXPLANATION_H
#define ANALYSIS_EXPLANATION_H

#include "analysis/trial.h"

/* Explains the sites that the request wants, of a trial of these programs that has passed. */
void explain_trial(Analysis *analysis, const Programs *programs, Trial *trial);

#endif
