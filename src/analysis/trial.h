/* Some programs, analysed together as one system of constraints. Private to analysis/. */
#ifndef ANALYSIS_TRIAL_H
#define ANALYSIS_TRIAL_H

#include "analysis/analysis.h"

/* A main file with all that it imports, as one release reads them. */
typedef struct {
    File *main;
    Dialect dialect;
} Program;

typedef Array(Program) Programs;
typedef Array(File *) Files;

/* How sure it is which language a file is in. */
typedef enum {
    NO_DOUBT,
    ASSUMED,  /* it reads alike in two, and nothing says which */
    DISPUTED, /* there are signs of two, so it is left alone */
} Doubt;

/* What the analysis knows of each file. */
typedef struct {
    bool relevant;          /* it is asked for, imports one that is, or is imported by those */
    bool leads_to_asked;    /* the first two */
    bool covered;           /* it is in a program without errors */
    bool parsed;            /* as a main file, whatever came of it after */
    bool failed;            /* as a main file; `attempt` and `errors` say how */
    bool blocks;            /* it failed within an importer too, so the fault is its own */
    const File *blocked_by; /* such a file, which it imports */
    bool rewritten;         /* it has a new text */
    bool listed;            /* among the outcome's changed programs */
    bool needs_inference;   /* so no release before 3.2 accepts it */
    bool has_language;      /* as a main file */
    LanguageId language;
    Doubt doubt;
    Program attempt;
    Diagnostics errors;
    uint32_t visit;
    Member *members[DIALECT_COUNT]; /* during a trial */
} FileState;

typedef struct {
    Project *project;
    const Request *request;
    Outcome *outcome;
    FileState *states; /* by file */
    Files by_rank; /* the relevant files, each after those that it imports; ranks count from 1 */
    Names folders; /* those whose signs of a language are known */
    Indices signs; /* by folder: a bit for each LanguageId */
    uint32_t visit;
    uint32_t files_done, file_count;
} Analysis;

/* How far a trial got. */
typedef enum {
    FAILED_TO_PARSE,
    FAILED_TO_TYPE,
    FAILED_TO_KIND,
    PASSED
} Verdict;

/* One file in one dialect. */
typedef struct {
    File *file;
    Member *member;
    const Member *speaker; /* the newest reading of the file, which speaks for all of them */
} Reading;

/* It must not move while it has a decision. */
typedef struct {
    Verdict verdict;
    Diagnostics diagnostics;
    Array(Reading) readings;
    Indices twins; /* the unknowns that inference has made */
    Constraints system;
    Permission *permissions;
    Decision decision;
    Arena arena;
} Trial;

static inline FileState *state_of(const Analysis *analysis, const File *file)
{
    return &analysis->states[file->index];
}

/* Replaces `files` by those of a program, each after those that it imports (but for cycles), and so
 * the main file last. */
void program_files(Analysis *analysis, Program program, Files *files);

/* With `as_written`, nothing may change, so the trial asks whether the programs compile now. */
Trial *trial_run(Analysis *analysis, const Program *programs, uint32_t count, bool as_written);

/* Solves again, for a trial that got as far as its constraints. */
void trial_decide(const Analysis *analysis, Trial *trial, bool as_written);
void trial_free(Trial *trial);

/* permissions.c */
void trial_permit(const Analysis *analysis, Trial *trial, bool as_written);

/* programs.c: sorts a connected set of files, importers first, into programs without errors, and
 * marks the rest. Returns a trial of all those programs, or NULL if there are none. */
Trial *programs_choose(Analysis *analysis, const Files *files, Programs *programs);

/* The newest release of a language that reads a program, or else the one that gets furthest. */
Trial *program_try(Analysis *analysis, Program *program);

/* languages.c */

/* The dialect to try a main file in first: the one that its settings name, or else the newest of
 * its language. */
Dialect first_choice(Analysis *analysis, File *main);

/* Where a dialect is named, and the file does not parse in it, says if another language would fit.
 */
void explain_other_language(Analysis *analysis, Program program, Diagnostics *errors);

/* Notes for the files of a trial that are, or would be, edited in a language that is in doubt. */
void note_doubts(Analysis *analysis, const Trial *trial);

/* releases.c */
bool compile_as_written(Analysis *analysis, const Program *programs, uint32_t count);

/* Adds to the programs their readings in each older release that accepts them too. Takes the trial
 * of those that were there, and returns that of all. */
Trial *releases_consult(Analysis *analysis, Programs *programs, Trial *trial);

/* rewrites.c: makes the new text of each file with findings from `first_finding` on, and keeps them
 * if the programs, so changed, have the same trees, no errors and nothing more to fix. */
void rewrites_make(Analysis *analysis, const Programs *programs, uint32_t first_finding);

#endif
