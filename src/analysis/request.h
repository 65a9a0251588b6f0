/* What an analysis is asked for. */
#ifndef ANALYSIS_REQUEST_H
#define ANALYSIS_REQUEST_H

#include "analysis/outcome.h"

typedef enum {
    GOAL_FINDINGS,
    GOAL_REWRITES,    /* findings, and the new text of each file, checked */
    GOAL_EXPLANATION, /* of the declarations that `wants` picks */
    GOAL_CONSTRAINTS,
} Goal;

typedef struct {
    Goal goal;
    unsigned finds;        /* a set of Find; with none, each file's settings say */
    const File *fixes_for; /* if not NULL, the outcome says what each of its findings needs */
    bool keeps_trees;      /* so that the project can be analysed again */
    bool wants_sure_only;  /* of the findings, which saves looking for the others */

    /* Any may be NULL. A signature and its clauses count as one, if any of them is wanted. */
    bool (*wants)(void *context, Source *source, const Declaration *declaration);
    bool (*wants_site)(void *context, const Site *site);
    /* Whether the user's compiler takes the changed programs of an outcome, which are of one group.
     */
    bool (*approves)(void *context, Project *project, const Outcome *tried, Diagnostics *refusal);
    void (*progress)(void *context, uint32_t files_done, uint32_t file_count);
    void *context;
} Request;

#endif
