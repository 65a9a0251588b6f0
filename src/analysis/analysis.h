/* From a project's files to findings, errors and checked new texts. Nothing here touches the
 * system: every file has been read, and none is written. */
#ifndef ANALYSIS_ANALYSIS_H
#define ANALYSIS_ANALYSIS_H

#include "project/project.h"
#include "rewrite/fix.h"

typedef enum {
    GOAL_FINDINGS,
    GOAL_REWRITES,    /* findings, and the new text of each file, checked */
    GOAL_EXPLANATION, /* of the declarations that `wants` picks */
    GOAL_CONSTRAINTS,
} Goal;

typedef struct {
    Goal goal;
    bool add, generalize;
    const File *fixes_for; /* if not NULL, the outcome says what each of its findings needs */
    bool keeps_trees;      /* so that the project can be analysed again */

    /* Any may be NULL. A signature and its clauses count as one, if any of them is wanted. */
    bool (*wants)(void *context, Source *source, const Declaration *declaration);
    bool (*wants_site)(void *context, const Site *site);
    void (*progress)(void *context, uint32_t files_done, uint32_t file_count);
    void *context;
} Request;

typedef struct {
    File *file;
    Edits edits;
    Source *after;
    uint32_t group; /* those of one group are safe only together; it is below the count of files */
} Rewrite;

void rewrite_free(Rewrite *rewrite);

/* A main file that has a rewrite of that group, or imports a file that has. */
typedef struct {
    const File *main;
    LanguageId language;
    uint32_t group;
} ChangedProgram;

/* A zeroed outcome is empty. It points into the project, which must outlive it. */
typedef struct {
    Findings findings;
    Fixes fixes;
    Diagnostics diagnostics;
    Array(Rewrite) rewrites;
    Array(ChangedProgram) changed_programs;
    Diagnostics explanations;
    Buffer constraints;
    uint32_t files_read_as[DIALECT_COUNT]; /* of those asked for */
    uint32_t files_consulted;              /* not asked for, but analysed */
} Outcome;

/* The project's imports must be resolved. Findings and rewrites come out in order of path. */
void analyse(Project *project, const Request *request, Outcome *outcome);
void outcome_free(Outcome *outcome);

#endif
