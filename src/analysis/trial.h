/* Some programs, analysed together as one system of constraints. Private to analysis/. */
#ifndef ANALYSIS_TRIAL_H
#define ANALYSIS_TRIAL_H

#include "analysis/state.h"

/* How far a trial got. */
typedef enum {
    FAILED_TO_PARSE,
    FAILED_TO_TYPE,
    FAILED_TO_KIND,
    PASSED
} Verdict;

/* It must not move while it has a decision. */
typedef struct {
    Verdict verdict;
    Diagnostics diagnostics;
    Readings readings;
    Indices others; /* by program: those of its `others` that are still worth asking */
    Indices twins;  /* the unknowns that inference has made */
    Constraints system;
    Evidence evidence;
    Permission *permissions;
    Decision decision;
    Arena arena;
} Trial;

/* Replaces `files` by those of a program, each after those that it imports (but for cycles), and so
 * the main file last. */
void program_files(Analysis *analysis, Program program, Files *files);

/* With `as_written`, nothing may change, so the trial asks whether the programs compile now. */
Trial *trial_run(Analysis *analysis, const Program *programs, uint32_t count, bool as_written);

/* Solves again, for a trial that got as far as its constraints. */
void trial_decide(const Analysis *analysis, Trial *trial, bool as_written);
void trial_free(Trial *trial);

#endif
