/* What an analysis knows of the project while it runs. Private to analysis/. */
#ifndef ANALYSIS_STATE_H
#define ANALYSIS_STATE_H

#include "analysis/outcome.h"
#include "analysis/request.h"

/* A main file with all that it imports, as one release reads them. */
typedef struct {
    File *main;
    Dialect dialect;
    Dialects others; /* the releases that may yet have something else to say of it */
} Program;

/* In the first of some releases. */
static inline Program program_in(File *main, Dialects candidates)
{
    Dialect first = file_next_dialect(main, &candidates);
    return (Program){main, first, candidates};
}

typedef Array(Program) Programs;
typedef Array(File *) Files;

/* How sure it is which language a file is in. */
typedef enum {
    NO_DOUBT,
    ASSUMED,  /* it reads alike in two, and nothing says which */
    DISPUTED, /* there are signs of two, so it is left alone */
} Doubt;

/* Where the latest listing has a file. */
typedef struct {
    uint32_t start, position; /* the files that it brought, and itself */
    unsigned built_ins;       /* what the files up to it import; likewise the next */
    bool has_prelude;
} Listed;

/* What the analysis knows of each file. */
typedef struct {
    bool relevant;       /* it is asked for, imports one that is, or is imported by those */
    bool leads_to_asked; /* the first two */
    bool covered;        /* it is in a program without errors */
    bool parsed;         /* as a main file, whatever came of it after */
    bool failed;         /* as a main file; `attempt` and `errors` say how */
    bool passes;         /* as a main file, as a trial among others has shown; `attempt` says how */
    bool blocks;         /* it failed within an importer too, so the fault is its own */
    const File *blocked_by; /* such a file, which it imports */
    bool rewritten;         /* it has a new text */
    bool is_changed;        /* among the outcome's changed programs */
    bool needs_inference;   /* so no release accepts it that reads omitted kinds as *T */
    bool has_language;      /* as a main file */
    LanguageId language;
    Doubt doubt;
    Program attempt;
    Diagnostics errors;
    ErrorIndex error_index;
    bool has_shown_errors;
    uint32_t cycles[LANGUAGE_COUNT]; /* files that lead to one another have the same number */
    Listed listed;
    uint32_t visit;
    Member *members[DIALECT_COUNT]; /* during a trial */
} FileState;

typedef struct {
    Project *project;
    const Request *request;
    Outcome *outcome;
    FileState *states; /* by file */
    Files by_rank; /* the relevant files, each after those that it imports; ranks count from 1 */
    Files by_location; /* all files, once the signs of a folder are needed */
    Names folders;     /* those whose signs of a language are known */
    Indices signs;     /* by folder: a bit for each LanguageId */
    uint32_t visit;
    uint32_t files_done, file_count;
    bool dares; /* see analysis/results.c */
    bool advised_library;
} Analysis;

/* One file in one dialect. */
typedef struct {
    File *file;
    Member *member;
    bool speaks; /* it is the newest reading of the file, which speaks for all of them */
} Reading;

typedef Array(Reading) Readings;

static inline FileState *state_of(const Analysis *analysis, const File *file)
{
    return &analysis->states[file->index];
}

#endif
