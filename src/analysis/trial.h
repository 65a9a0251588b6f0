/* Some programs, analysed together as one system of constraints. Private to analysis/. */
#ifndef ANALYSIS_TRIAL_H
#define ANALYSIS_TRIAL_H

#include "analysis/state.h"
#include "kinds/advice.h"

/* How far a trial got. */
typedef enum {
    FAILED_TO_PARSE,
    FAILED_TO_IMPORT,
    FAILED_TO_TYPE,
    FAILED_TO_KIND,
    PASSED
} Verdict;

/* What a trial shows of one program's releases. */
typedef struct {
    Dialects differing, laxer; /* of its `others`, as in a Member */
    uint32_t doubts;
} Opinion;

/* It must not move while it has a decision. */
typedef struct {
    Verdict verdict;
    Diagnostics diagnostics;
    uint32_t import_errors; /* how many of those are the same in any release that gets so far */
    Advice advice;
    bool advises;
    Readings readings;
    Array(Opinion) opinions; /* by program */
    Constraints system;
    Evidence evidence;
    Permission *permissions;
    Decision decision;
    Arena arena;
} Trial;

/* With `as_written`, nothing may change, so the trial asks whether the programs compile now. */
Trial *trial_run(Analysis *analysis, const Program *programs, uint32_t count, bool as_written);

/* For the failed trial of one program, whose errors will be shown: makes them say how to go on. */
void trial_advise(Analysis *analysis, Trial *failed, Program program);

/* The releases that could come to something else for one of the programs. One that allows more
 * may also take other kinds for those that stay omitted. */
static inline Dialects trial_others(const Trial *trial, uint32_t program)
{
    Opinion opinion = trial->opinions.items[program];
    bool laxity_matters = trial->verdict != PASSED || trial->decision.rests_on_forecast;
    return opinion.differing | (laxity_matters ? opinion.laxer : 0);
}

/* For a trial that passed: whether no other release is likelier to be that of one of its programs.
 */
static inline bool trial_settles(const Trial *trial, uint32_t program)
{
    return trial->opinions.items[program].doubts == 0 || trial_others(trial, program) == 0;
}

/* Solves again, for a trial that got as far as its constraints. */
void trial_decide(const Analysis *analysis, Trial *trial, bool as_written);
void trial_free(Trial *trial);

#endif
