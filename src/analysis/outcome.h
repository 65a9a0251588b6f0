/* What an analysis comes to. */
#ifndef ANALYSIS_OUTCOME_H
#define ANALYSIS_OUTCOME_H

#include "project/project.h"
#include "rewrite/fix.h"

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
    uint32_t files_skipped; /* asked for, but broken, and so left alone as their settings say */
    uint32_t files_broken;  /* those that would have been, but whose errors count */
} Outcome;

void outcome_free(Outcome *outcome);

#endif
