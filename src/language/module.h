/* What a front end makes of one file. */
#ifndef LANGUAGE_MODULE_H
#define LANGUAGE_MODULE_H

#include "base/diagnostics.h"
#include "kinds/outline.h"
#include "language/tree.h"

typedef struct {
    const char *name; /* a module's, dotted, as in "A.B"; or a path, or NULL for a malformed one */
    Span span;
    bool is_path;
} Import;

/* A file's own name and the files that it needs, read without parsing the rest. They are the same
 * in every release of a language. What is malformed here is left for the parser to report. */
typedef struct {
    Import module; /* with no name if the file has no header */
    Array(Import) imports;
    bool is_prelude;   /* though it has no name to say so */
    Dialects suggests; /* if any, the releases that the file is likeliest to be for */
} Header;

/* One file as one dialect reads it. It must not move, since each site points to the outline. */
typedef struct {
    Tree tree;
    Outline outline;    /* empty if there are errors */
    Diagnostics errors; /* of syntax; or just one, if the file is in another language */
    bool explained;     /* `errors` has had its chance to say that */
    bool unmistakable;  /* no other language could parse it, so none need try */
} Module;

/* The text of an annotation, and what would stand there without it. That of a quantifier covers
 * those of its binders, which come just before it in a list. */
typedef struct {
    uint32_t start, end;
    const char *text;
    uint32_t covers;
} Erasure;

typedef Array(Erasure) Erasures;

/* What witnesses are written for. */
typedef struct {
    const bool *has_lost;       /* by declaration: whether it is to lose a kind */
    const char *const *respelt; /* by token: its text, if an earlier erasure has changed that */
} Losses;

/* What all the files of one language share during a run. */
typedef struct {
    Names names;

    /* By Name, and all zero between uses. */
    Indices scratch; /* for making an outline */
    Indices notes;   /* for inference */
} Lexicon;

/* A module, as a member of programs. */
typedef struct {
    const Module *module;
    uint32_t first_unknown; /* its sites, among those of the constraint system */
    bool declared_kinds; /* its type names are taken at their declared kinds (the paper's policy) */
    bool is_prelude;
    bool is_salvaged; /* declarations with errors have been taken out of it */

    /* What inference has seen of the other releases: those whose rules or library may give other
     * constraints, and those that only allow more. */
    Dialects differs_in, laxer_in;
    uint32_t doubts; /* signs, short of errors, that it was not written for this one */

    uint32_t unit; /* for inference to keep: its latest analysis of the module, or 0 */
} Member;

#endif
